import java.io.File;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.web.WebView;
import javafx.stage.Stage;

/** Opens one address in a JavaFX WebView. */
public class JavaFxHost {
  public static void main(String[] args) {
    Platform.startup(() -> {
      WebView view = new WebView();
      // Its default is one folder in the user's home, which two runs cannot share.
      view.getEngine().setUserDataDirectory(new File(System.getenv("XDG_DATA_HOME"), "webview"));
      Stage stage = new Stage();
      stage.setScene(new Scene(view, 1024, 768));
      stage.show();
      view.getEngine().load(args[0]);
    });
  }
}
