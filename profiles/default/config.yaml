cores: all
# One broken paper leaves the others' reports built.
keep-going: true
# Finish a killed run.
rerun-incomplete: true
# The default scheduler starts a solver for each decision, which small jobs do not repay.
scheduler: greedy
