/* A host that uses the store named by its argument. A transaction that passes the inference limit
   gets no clean-up, and still must leave nothing behind. */
#include <cuatro.h>
#include <stdio.h>

int main(int count, char **words) {
    cq_engine *engine = cq_new(NULL);
    if (!engine || count != 2) return 2;
    cq_term where = cq_new_atom(engine, words[1]);
    int good = cq_call(engine, cq_new_compound(engine, "store_attach", 1, &where)) == CQ_TRUE &&
               cq_run(engine, "stored(item/1), retractall(item(_)), assertz(item(a))") == CQ_TRUE;
    cq_set_inference_limit(engine, 100000);
    good = good &&
           cq_run(engine, "store_transaction((assertz(item(b)), repeat, fail))") == CQ_ERROR &&
           cq_run(engine, "findall(Item, item(Item), [a])") == CQ_TRUE;
    puts(good ? "stored" : cq_error_message(engine));
    cq_free(engine);
    return !good;
}
