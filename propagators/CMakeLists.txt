binflow_add_folders(binflow branching constraint lp search shaw state)
binflow_add_public_headers(binflow)
