"""The paper's catalogue, generators, sweeps and search. Imports the algorithms and the model."""
