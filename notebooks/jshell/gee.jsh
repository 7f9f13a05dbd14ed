// Repeated measures: do children wheeze more if their mother smokes?
// Run with ./epel run notebooks/jshell/gee.jsh, or /open it in ./epel shell.
// Data: Fitzmaurice and Laird (1993). Method and simulation: Ng, Yu and Bondell,
// "Expectation-propagation for Bayesian empirical likelihood inference".
System.out.println("""
    1. The paper's simulation: 50 subjects measured twice, with coefficients 3, 1.5, 0, 0 and 2.
       Each subject is one unit. The working correlation adds constraints, and need not be right.
    """);
var simulated = Epel.gee("y ~ 0 + x1 + x2 + x3 + x4 + x5", Datasets.gee(), "id").
    correlation(Correlation.EXCHANGEABLE).
    prior(Prior.normal(0, 10));
System.out.println(simulated.fit());

System.out.println("\n2. Wheeze in 537 Ohio children, seen yearly from age 7 to 10.\n");
var visits = Datasets.ohio();
var model = Epel.gee("resp ~ age + smoke", visits, "id").family(Family.BINOMIAL).time("age");
var fit = model.correlation(Correlation.AR1).fit();
System.out.println(fit);

System.out.println("\n3. A check: does the working correlation matter?\n");
System.out.println(Epel.compare(fit.named("AR(1)"), model.fit().named("independence")));

System.out.println("\n4. The answer: the odds ratio of wheeze for a mother who smokes.\n");
var odds = fit.derive("exp(smoke)");
System.out.printf("About %.1f (95%% interval %.1f to %.1f), above 1 with probability %.2f.%n",
    odds.mean()[0], odds.quantile(0.025)[0], odds.quantile(0.975)[0], fit.probability("smoke > 0"));
System.out.println("In the shell, go on with fit.plot().intervals().");
