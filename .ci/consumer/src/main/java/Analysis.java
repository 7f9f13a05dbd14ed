import epel.Datasets;
import epel.Epel;

/** A program that knows EPEL only as a Maven dependency. */
public class Analysis {
  public static void main(String[] args) {
    var model = Epel.iv("log(wage) ~ educ + exper | fatheduc + motheduc + exper", Datasets.mroz());
    System.out.println(model.fit());
  }
}
