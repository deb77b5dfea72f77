#pragma once

#include "app/window/main_window.h"
#include "core/scenario/tokens.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "widgets/face_view.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QTableView>
#include <QTemporaryDir>

#include <fcntl.h>
#include <unistd.h>

/// A busy machine only makes a test slower.
#define EVENTUALLY(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, 30'000)
#define EVENTUALLY_EQUAL(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, 30'000)

namespace serialglow::test {

/// A host on a virtual port.
class PtyHost {
public:
    explicit PtyHost(const QString& path)
        : descriptor_(::open(qPrintable(path), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {}
    ~PtyHost() { ::close(descriptor_); }
    PtyHost(const PtyHost&) = delete;
    PtyHost& operator=(const PtyHost&) = delete;

    /// How many bytes the port took.
    ssize_t write(const Bytes& bytes) const { return ::write(descriptor_, bytes.data(), bytes.size()); }
    void send(const char* bytes) const { QVERIFY(write(parseBytes(bytes)) > 0); }

    /// All replies so far.
    QString replies() {
        for (std::uint8_t byte = 0; ::read(descriptor_, &byte, 1) == 1;)
            replies_.push_back(byte);
        return QString::fromStdString(hexText(replies_));
    }

private:
    int descriptor_;
    Bytes replies_;
};

/// The real window, used through its controls.
class WindowDriver {
public:
    explicit WindowDriver(const RunOptions& options = {}) {
        window.start(options);
        window.show();
        activate();
    }

    static QSettings preferencesStore() {
        return {QSettings::IniFormat, QSettings::UserScope, "SerialGlow", "serialglow"};
    }
    static void forgetPreferences() { preferencesStore().clear(); }

    void activate() {
        window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&window));
    }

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
    QTableView& table() const { return find<QTableView>("trafficTable"); }
    QString cell(int row, int column) const { return table().model()->index(row, column).data().toString(); }
    int rows() const { return table().model()->rowCount(); }

    /// Empty while it is hidden.
    QString label(const char* name) const {
        return find<QLabel>(name).isVisible() ? find<QLabel>(name).text() : QString();
    }

    void trigger(const char* action) const { find<QAction>(action).trigger(); }
    void click(const char* button) const {
        QTest::mouseClick(&find<QAbstractButton>(button), Qt::LeftButton);
    }
    void press(const char* keys) { QTest::keySequence(&window, QKeySequence(keys)); }

    void pick(const char* name, const QString& text) const {
        auto& combo = find<QComboBox>(name);
        QVERIFY(combo.findText(text) >= 0);
        combo.setCurrentIndex(combo.findText(text));
        Q_EMIT combo.activated(combo.currentIndex());
    }

    void type(const char* name, const QString& text) const {
        auto& entry = find<QWidget>(name);
        entry.setFocus();
        QTest::keySequence(&entry, QKeySequence::SelectAll);
        QTest::keyClicks(&entry, text);
        QTest::keyClick(&entry, Qt::Key_Return);
    }

    void clickRow(int row) const {
        const QModelIndex index = table().model()->index(row, 0);
        table().scrollTo(index);
        QTest::mouseClick(table().viewport(), Qt::LeftButton, {}, table().visualRect(index).center());
    }

    void drop(const QString& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter({10, 10}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent release({10, 10}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&window, &enter);
        QApplication::sendEvent(&window, &release);
    }

    /// Triggers an action that opens a file dialog, and answers it.
    void triggerWithFile(const char* action, const QString& path) {
        QTimer answer;
        answer.callOnTimeout([&] {
            if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
                dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
                static_cast<QDialog*>(dialog)->accept();
            }
        });
        answer.start(10);
        trigger(action);
        activate();
    }

    QString fileWith(const QString& name, const QByteArray& content) const {
        storeFile(folder.filePath(name), content);
        return folder.filePath(name);
    }

    QTemporaryDir folder;
    MainWindow window;
};

} // namespace serialglow::test
