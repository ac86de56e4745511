% The libraries that are whole systems.

excused([page(chart), page(defeasible), page(diagnose), page(equational), page(store), page(control)],
        "SWI-Prolog lacks it.").
excused([page(plunit), page(main), page(dialect), page(ansi_term)], "It serves a whole run or a terminal.").
