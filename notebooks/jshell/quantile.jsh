// Quantile regression: how does the spread of food spending change with income?
// Run with ./epel run notebooks/jshell/quantile.jsh, or /open it in ./epel shell.
// Data: Koenker and Bassett (1982). Method and simulation: Ng, Yu and Bondell,
// "Expectation-propagation for Bayesian empirical likelihood inference".
System.out.println("""
    1. The paper's simulation: y = 0.5 + x1 + e with normal errors, so the 0.7 quantile is
       1.02 + x1. The only assumption is E[x (1{y < x'theta} - 0.7)] = 0.
    """);
var simulated = Epel.quantile("y ~ x1", Datasets.quantile(), 0.7).prior(Prior.normal(0, 10));
var exact = simulated.fit();
System.out.println(exact);

System.out.println("\n2. The paper smooths the indicator to get gradients. It changes little.\n");
var smooth = simulated.smoothed(0.1).fit();
System.out.println(Epel.compare(exact.named("exact"), smooth.named("smoothed")));

System.out.println("\n3. Engel's 235 Belgian households, at three quantiles.\n");
var budgets = Datasets.engel();
var path = Epel.quantile("foodexp ~ income", budgets, 0.5).fitQuantiles(0.25, 0.5, 0.75);
System.out.println(path);

System.out.println("\n4. The answer: the spread of spending widens with income.\n");
System.out.printf("A franc of income adds %.2f to the lower quartile and %.2f to the upper.%n",
    path.at(0.25).mean("income"), path.at(0.75).mean("income"));
System.out.println("In the shell, go on with path.plot().curve(\"income\").");
