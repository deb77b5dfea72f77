#include "tests/support/suite.h"

#include <QTemporaryDir>

#ifdef QT_WIDGETS_LIB
#include <QApplication>
using TestApplication = QApplication;
#else
using TestApplication = QCoreApplication;
#endif

/// Runs the suite that the first argument names; the others go to Qt Test.
int main(int argc, char** argv) {
    // No test may touch the user's settings, default port or sound.
    const QTemporaryDir home;
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, QFile::encodeName(home.path()));
    qputenv("PULSE_SERVER", "unix:" + QFile::encodeName(home.filePath("no-sound")));
    qputenv("QT_NO_GLIB", "1");
    const TestApplication application(argc, argv);

    const auto& suites = serialglow::test::suites();
    const auto suite = suites.find(argc > 1 ? argv[1] : "");
    if (suite == suites.end()) {
        for (const auto& [name, make] : suites)
            qInfo("%s %s", argv[0], name.c_str());
        return 2;
    }
    return QTest::qExec(suite->second().get(), argc - 1, argv + 1);
}
