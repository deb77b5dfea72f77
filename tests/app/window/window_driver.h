#pragma once

#include "app/window/main_window.h"
#include "core/displays/catalog.h"
#include "tests/app/window/window_suite.h"
#include "tests/support/files.h"
#include "tests/support/pty_host.h"
#include "tests/support/suite.h"
#include "widgets/face_view.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QTableView>
#include <QTemporaryDir>

#include <functional>

/// A busy machine only makes a test slower.
#define EVENTUALLY(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, 30'000)
#define EVENTUALLY_EQUAL(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, 30'000)

namespace serialglow::test {

/// The real window, used as a person would. Keys and clicks enter where the window system's do, so they pass
/// through shortcuts, focus and whatever lies on top.
class WindowDriver {
public:
    explicit WindowDriver(const RunOptions& options = {});

    template <typename Part>
    Part& find(const QString& name) const {
        auto* part = window.findChild<Part*>(name);
        if (part == nullptr)
            qFatal("the window has no %s", qPrintable(name));
        return *part;
    }

    FaceView& view() const { return static_cast<FaceView&>(find<QStackedWidget>("faceView")); }
    QString face() const { return view().currentWidget()->accessibleName(); }
    QString port() const { return find<QLineEdit>("ptyPath").text(); }
    QString choice(const char* combo) const { return find<QComboBox>(combo).currentText(); }
    bool shows(const char* widget) const { return find<QWidget>(widget).isVisible(); }
    bool isOn(const char* action) const { return find<QAction>(action).isChecked(); }
    bool isLit(int led) const;
    /// All of it, even if only a part fits. Empty while it is hidden.
    QString label(const char* name) const;

    QTableView& table() const { return find<QTableView>("trafficTable"); }
    QString cell(int row, int column) const { return table().model()->index(row, column).data().toString(); }
    int rows() const { return table().model()->rowCount(); }

    /// The text of one part of each card in a list, even if that part is hidden.
    QStringList cardParts(const char* list, const char* part) const;
    /// The titles in Problems, which it opens.
    QStringList problems() const;
    void clickInCard(const char* list, int card, const char* part) const;

    void activate();
    /// Lets layouts, and what follows from them, come to rest.
    static void settle();

    /// To whatever has the focus.
    static void press(const char* keys);
    static void hold(Qt::Key key);
    static void release(Qt::Key key);
    /// In place of what is there, and without Enter.
    void fill(const char* name, const QString& text) const;
    void type(const char* name, const QString& text) const;
    void pick(const char* combo, const QString& text) const;

    static void click(QWidget& widget, QPoint at, Qt::MouseButton button = Qt::LeftButton);
    void click(const char* name, Qt::MouseButton button = Qt::LeftButton) const;
    void holdMouse(const char* name) const;
    void releaseMouse(const char* name) const;
    void clickRow(int row) const;
    /// Through the menus that lead to it.
    void choose(QAction& entry) const;
    void choose(const char* entry) const { choose(find<QAction>(entry)); }

    /// From the Send tool, which it opens.
    void send(const QString& bytes) const;
    void drop(const QString& path);
    /// Gives `path` to the file dialog that `open` brings up.
    void answerWithFile(const std::function<void()>& open, const QString& path);
    void chooseWithFile(const char* entry, const QString& path);
    QString fileWith(const QString& name, const QByteArray& content) const;

    QTemporaryDir folder;
    MainWindow window;
};

bool hasPixel(const QImage& image, const std::function<bool(QColor)>& wanted);

} // namespace serialglow::test
