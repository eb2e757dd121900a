"""What `benchmarks/run` and `benchmarks/report` are made of."""
