#include "tests/app/window/window_driver.h"

#include <QAbstractItemView>
#include <QDropEvent>
#include <QFileDialog>
#include <QMenu>
#include <QMenuBar>
#include <QMimeData>
#include <QScrollArea>
#include <QWindow>

namespace serialglow::test {
namespace {

QWindow* keyboardWindow() {
    if (QGuiApplication::focusWindow() == nullptr)
        qFatal("no window has the keyboard");
    return QGuiApplication::focusWindow();
}

void useMouse(QTest::MouseAction action, QWidget& widget, QPoint at, Qt::MouseButton button) {
    for (QWidget* outer = &widget; outer != nullptr; outer = outer->parentWidget()) {
        if (auto* scroller = qobject_cast<QScrollArea*>(outer))
            scroller->ensureWidgetVisible(&widget);
    }
    QWidget* top = widget.window();
    const QWidget* hit = top->childAt(widget.mapTo(top, at));
    if (!widget.isVisible() || !widget.isEnabled() || (&widget != top && !widget.isAncestorOf(hit)))
        qFatal("%s cannot be clicked", qPrintable(widget.objectName()));
    QTest::mouseEvent(action, top->windowHandle(), button, {}, widget.mapTo(top, at));
}

/// The menu or the menu bar that lists `entry`.
QWidget* holderOf(const QAction& entry) {
    for (QObject* holder : entry.associatedObjects()) {
        if (qobject_cast<QMenu*>(holder) != nullptr || qobject_cast<QMenuBar*>(holder) != nullptr)
            return static_cast<QWidget*>(holder);
    }
    return nullptr;
}

} // namespace

WindowDriver::WindowDriver(const RunOptions& options) {
    window.start(options);
    window.show();
    activate();
}

bool WindowDriver::isLit(int led) const {
    return find<QWidget>(QString("LED%1").arg(led)).accessibleName().contains(" on");
}

QString WindowDriver::label(const char* name) const {
    const auto& found = find<QLabel>(name);
    if (!found.isVisible())
        return {};
    return found.accessibleName().isEmpty() ? found.text() : found.accessibleName();
}

QStringList WindowDriver::cardParts(const char* list, const char* part) const {
    QStringList texts;
    for (const QWidget* card : find<QWidget>(list).findChildren<QWidget*>("card")) {
        if (!card->isHidden())
            texts << card->findChild<QWidget*>(part)->property("text").toString();
    }
    return texts;
}

QStringList WindowDriver::problems() const {
    find<QWidget>("warningsDock").show();
    find<QWidget>("warningsDock").raise();
    return cardParts("problemList", "cardTitle");
}

void WindowDriver::clickInCard(const char* list, int card, const char* part) const {
    settle();
    QWidget& control = *find<QWidget>(list).findChildren<QWidget*>(part).at(card);
    click(control, control.rect().center());
}

void WindowDriver::activate() {
    settle();
    window.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&window));
}

void WindowDriver::settle() {
    for (int round = 0; round < 12; ++round)
        QCoreApplication::processEvents();
}

void WindowDriver::press(const char* keys) {
    QTest::keySequence(keyboardWindow(), QKeySequence(keys));
    settle();
}

void WindowDriver::hold(Qt::Key key) {
    QTest::keyPress(keyboardWindow(), key);
}

void WindowDriver::release(Qt::Key key) {
    QTest::keyRelease(keyboardWindow(), key);
}

void WindowDriver::fill(const char* name, const QString& text) const {
    auto& entry = find<QWidget>(name);
    entry.activateWindow();
    settle();
    click(entry, {8, entry.height() / 2});
    press("Ctrl+A");
    press("Backspace");
    for (const char letter : text.toLatin1())
        QTest::keyClick(keyboardWindow(), letter);
}

void WindowDriver::type(const char* name, const QString& text) const {
    fill(name, text);
    press("Return");
}

void WindowDriver::pick(const char* combo, const QString& text) const {
    settle();
    auto& box = find<QComboBox>(combo);
    const int wanted = box.findText(text);
    if (wanted < 0)
        qFatal("%s does not offer %s", combo, qPrintable(text));
    click(box, {box.width() - 8, box.height() / 2});
    QTest::keyClick(keyboardWindow(), Qt::Key_Home);
    for (int row = 0; row < wanted; ++row)
        QTest::keyClick(keyboardWindow(), Qt::Key_Down);
    press("Return");
}

void WindowDriver::click(QWidget& widget, QPoint at, Qt::MouseButton button) {
    useMouse(QTest::MouseClick, widget, at, button);
    settle();
}

void WindowDriver::click(const char* name, Qt::MouseButton button) const {
    settle();
    click(find<QWidget>(name), find<QWidget>(name).rect().center(), button);
}

void WindowDriver::holdMouse(const char* name) const {
    settle();
    useMouse(QTest::MousePress, find<QWidget>(name), find<QWidget>(name).rect().center(), Qt::LeftButton);
}

void WindowDriver::releaseMouse(const char* name) const {
    useMouse(QTest::MouseRelease, find<QWidget>(name), find<QWidget>(name).rect().center(), Qt::LeftButton);
}

void WindowDriver::clickRow(int row) const {
    settle();
    const QModelIndex index = table().model()->index(row, 0);
    table().scrollTo(index);
    click(*table().viewport(), table().visualRect(index).center());
}

void WindowDriver::choose(QAction& entry) const {
    if (!entry.isEnabled())
        qFatal("%s is disabled", qPrintable(entry.text()));
    QWidget* holder = holderOf(entry);
    if (auto* bar = qobject_cast<QMenuBar*>(holder))
        return click(*bar, bar->actionGeometry(&entry).center());
    auto* menu = qobject_cast<QMenu*>(holder);
    if (menu == nullptr)
        qFatal("%s is in no menu", qPrintable(entry.text()));
    if (!menu->isVisible())
        choose(*menu->menuAction());
    QVERIFY(QTest::qWaitForWindowExposed(menu));
    const QPoint place = menu->actionGeometry(&entry).center();
    useMouse(QTest::MouseMove, *menu, place, Qt::NoButton);
    click(*menu, place);
    if (QGuiApplication::focusWindow() == nullptr) { // Offscreen, a menu takes the keyboard with it.
        find<QWidget>("centralArea").activateWindow();
        settle();
    }
}

void WindowDriver::send(const QString& bytes) const {
    if (!isOn("showSend"))
        press("Ctrl+E");
    type("sendEntry", bytes);
}

void WindowDriver::drop(const QString& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({10, 10}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent dropped({10, 10}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.windowHandle(), &enter);
    QApplication::sendEvent(window.windowHandle(), &dropped);
    settle();
}

void WindowDriver::answerWithFile(const std::function<void()>& open, const QString& path) {
    bool wasAsked = false;
    QTimer answer;
    answer.callOnTimeout([&] {
        auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
        if (dialog == nullptr || std::exchange(wasAsked, true))
            return;
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
    });
    answer.start(10);
    open();
    QVERIFY(wasAsked);
    activate();
}

void WindowDriver::chooseWithFile(const char* entry, const QString& path) {
    answerWithFile([&] { choose(entry); }, path);
}

QString WindowDriver::fileWith(const QString& name, const QByteArray& content) const {
    storeFile(folder.filePath(name), content);
    return folder.filePath(name);
}

bool hasPixel(const QImage& image, const std::function<bool(QColor)>& wanted) {
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (wanted(image.pixelColor(x, y)))
                return true;
        }
    }
    return false;
}

} // namespace serialglow::test

#include "moc_editor_spy.cpp"
#include "moc_window_suite.cpp"
