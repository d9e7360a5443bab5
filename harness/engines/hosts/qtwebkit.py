"""Opens one address in an offscreen QtWebKit page, or prints the engine's version."""
import os
import sys

from PyQt5.QtCore import QUrl
from PyQt5.QtWebKit import qWebKitVersion
from PyQt5.QtWebKitWidgets import QWebPage
from PyQt5.QtWidgets import QApplication


def open_page(address: str) -> int:
    # Its minor collections can crash after any script, and the subject would get the blame.
    os.environ.setdefault("JSC_useGenerationalGC", "0")
    application = QApplication([sys.argv[0], "-platform", "offscreen"])
    page = QWebPage()
    # QtWebKit would ask a person whether to stop a long script.
    page.shouldInterruptJavaScript = lambda: False
    page.setViewportSize(application.primaryScreen().size())
    page.mainFrame().load(QUrl(address))
    return application.exec_()


if sys.argv[1] == "--version":
    print(qWebKitVersion())
else:
    sys.exit(open_page(sys.argv[1]))
