package epel.linalg;

/** Turns on the incubating Vector API in a JVM that was started without it. */
public final class VectorApi {
  private VectorApi() {}

  /**
   * Loads the module the way the JVM loads those of its agents. Unlike {@code --add-modules}, this
   * prints no warning and works under {@code java -jar}, where the manifest grants the access.
   *
   * @return whether the module is there; without it, fits take the plain path
   */
  public static boolean enable() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException refused) {
      return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }
  }
}
