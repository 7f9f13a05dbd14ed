package epel.plot;

import java.util.List;

/** The density of each term under one distribution, with the name that the legend gives it. */
public record Marginals(String name, List<String> terms, List<Density> densities) {}
