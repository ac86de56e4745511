:- use_module(library(base64)).
:- use_module(library(porter_stem)).
:- use_module(library(uri)).
:- use_module(library(url)).
:- use_module(library(utf8)).

address('http://user@www.example.org:8080/a/../caf%C3%A9/index.html?q=two%20words&n=1#top').

prose(N, Text) :-
    with_output_to(atom(Text), forall(between(1, N, I), format("Running ~d relational caf\xE9\s, ", [I]))).

case(uri_components/2, address(U), ( uri_components(U, C), uri_components(_, C) )).
case([uri_data/3, uri_data/4], ( address(U), uri_components(U, C) ), ( uri_data(path, C, P), uri_data(search, C, P, _) )).
case(uri_is_global/1, address(U), uri_is_global(U)).
case(uri_resolve/3, address(U), uri_resolve('../x/y.html', U, _)).
case([uri_normalized/2, uri_normalized/3], address(U), ( uri_normalized(U, _), uri_normalized(x, U, _) )).
case([iri_normalized/2, iri_normalized/3], address(U), ( iri_normalized(U, _), iri_normalized(x, U, _) )).
case([uri_normalized_iri/2, uri_normalized_iri/3], address(U), ( uri_normalized_iri(U, _), uri_normalized_iri(x, U, _) )).
case(uri_iri/2, address(U), ( uri_iri(U, I), uri_iri(_, I) )).
case(uri_query_components/2, true, ( uri_query_components('q=two%20words&n=1', F), uri_query_components(_, F) )).
case([uri_authority_components/2, uri_authority_data/3], true, ( uri_authority_components('u@example.org:80', C), uri_authority_data(host, C, _), uri_authority_components(_, C) )).
case(uri_encoded/3, N, prose(N, T), ( uri_encoded(query_value, T, E), uri_encoded(query_value, _, E) ), linear(100)).
case(uri_file_name/2, true, ( uri_file_name(U, '/tmp/a b'), uri_file_name(U, _) )).
case(parse_url/2, address(U), ( parse_url(U, P), parse_url(_, P) )).
case([parse_url/3, global_url/3, is_absolute_url/1], address(U), ( parse_url('../x', U, _), global_url(x, U, G), is_absolute_url(G) )).
case([http_location/2, parse_url_search/2], true, ( http_location(_, '/a?b=c'), parse_url_search('a=1&b=2', _) )).
case([www_form_encode/2, url_iri/2], N, prose(N, T), ( www_form_encode(T, E), url_iri(E, _) ), linear(100)).
case([set_url_encoding/2, file_name_to_url/2], true, ( set_url_encoding(_, utf8), file_name_to_url('/a', _) )).
case(base64/2, N, prose(N, T), ( base64(T, E), base64(_, E) ), linear(100)).
case([base64url/2, base64_encoded/3], N, prose(N, T), ( base64url(T, E), base64_encoded(_, E, [charset(url)]) ), linear(100)).
case([base64//1, base64url//1, base64_encoded//2], N, codes(N, C), ( phrase(base64(C), E), phrase(base64url(C), _), phrase(base64_encoded(_, []), E) ), linear).
case(utf8_codes//1, N, ( prose(N, T), atom_codes(T, C) ), ( phrase(utf8_codes(C), B), phrase(utf8_codes(_), B) ), linear(100)).
case(tokenize_atom/2, N, prose(N, T), tokenize_atom(T, _), linear(100)).
case(atom_to_stem_list/2, N, prose(N, T), atom_to_stem_list(T, _), linear(100)).
case(porter_stem/2, true, porter_stem(generalizations, _)).
case(unaccent_atom/2, N, prose(N, T), unaccent_atom(T, _), linear(100)).
