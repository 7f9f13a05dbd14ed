package epel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import epel.EpelException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelSpecTest {
  @TempDir Path folder;
  private KernelSpec spec;

  @BeforeEach
  void prepare() throws IOException {
    spec = new KernelSpec(folder.resolve("it's $1 @jar@/java-epel"), jar("epel.jar", "first"));
  }

  @Test
  void theKernelOutlivesTheJarItCameFromAndNeedsNoClassArchive() throws Exception {
    spec.install(null);
    Files.delete(spec.jar());
    assertThat(json().get("interrupt_mode").getAsString()).isEqualTo("message");
    assertThat(argv()).contains(installed("epel-all.jar")).endsWith("{connection_file}");
    assertThat(spec.directory().toFile().list())
        .containsExactlyInAnyOrder("epel-all.jar", "kernel.json");
  }

  @Test
  void anUpdateBringsTheNewJarAndKeepsIJava() throws Exception {
    assertThat(spec.isCurrent()).isFalse();
    spec.install(jar("ijava-1.3.0.jar", "io/github/spencerpark/ijava/IJava.class"));
    assertThat(spec.isCurrent()).isTrue();
    jar("epel.jar", "second");
    assertThat(spec.isCurrent()).isFalse();
    spec.update();
    assertThat(spec.isCurrent()).isTrue();
    assertThat(argv())
        .contains(installed("ijava.jar") + File.pathSeparator + installed("epel-all.jar"));
    assertThat(json().getAsJsonObject("env").get("IJAVA_STARTUP_SCRIPT").getAsString())
        .contains("import epel.*;");
  }

  @Test
  void aWrongIJavaJarIsRefusedBeforeAnythingIsWritten() {
    assertThatThrownBy(() -> spec.install(spec.jar()))
        .isInstanceOf(EpelException.class)
        .hasMessageContaining("not IJava's jar");
    assertThatThrownBy(() -> spec.install(folder.resolve("none.jar")))
        .hasMessageContaining("There is no file");
    assertThat(spec.directory()).doesNotExist();
  }

  @Test
  void theDataDirectoryIsTheOneJupyterUses() {
    Map<String, String> plain = Map.of("HOME", "h", "APPDATA", "a");
    assertThat(List.of("Linux", "Mac OS X", "Windows 11"))
        .map(system -> KernelSpec.dataDirectory(plain, system))
        .containsExactly(
            Path.of("h/.local/share/jupyter"), Path.of("h/Library/Jupyter"), Path.of("a/jupyter"));
    assertThat(KernelSpec.dataDirectory(Map.of("XDG_DATA_HOME", "x"), "Linux"))
        .isEqualTo(Path.of("x/jupyter"));
    assertThat(KernelSpec.dataDirectory(Map.of("JUPYTER_DATA_DIR", "j"), "Mac OS X"))
        .isEqualTo(Path.of("j"));
  }

  private String installed(String name) {
    return spec.directory().resolve(name).toString();
  }

  private JsonObject json() throws IOException {
    return JsonParser.parseString(Files.readString(Path.of(installed("kernel.json"))))
        .getAsJsonObject();
  }

  private List<String> argv() throws IOException {
    return json().getAsJsonArray("argv").asList().stream().map(JsonElement::getAsString).toList();
  }

  private Path jar(String name, String entry) throws IOException {
    Path jar = folder.resolve(name);
    try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry(entry));
    }
    return jar;
  }
}
