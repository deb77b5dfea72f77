#include "app/window/tools/help/help_window.h"

#include "app/window/common/controls.h"
#include "app/window/common/find_bar.h"

#include <QAction>
#include <QScreen>

namespace serialglow {

HelpWindow::HelpWindow(QWidget* parent) : QWidget(parent, Qt::Window) {
    setObjectName("helpWindow");
    setWindowTitle("SerialGlow help");
    setAttribute(Qt::WA_QuitOnClose, false);
    resize(QSize(860, 720).boundedTo(screen()->availableSize() * 0.9));

    QAction* back =
        addCommand("helpBack", "Back", {QString("Alt+Left"), Qt::Key_Back}, [this] { viewer_->backward(); });
    QAction* forward = addCommand("helpForward", "Forward", {QString("Alt+Right"), Qt::Key_Forward},
                                  [this] { viewer_->forward(); });
    auto* find = new FindBar("help", "Find on this page",
                             {[this] { return viewer_->textCursor(); },
                              [this](const QTextCursor& cursor) { viewer_->setTextCursor(cursor); }});
    find->next().setShortcut(Qt::Key_F3);
    find->previous().setShortcut(QString("Shift+F3"));
    addCommand("helpClose", "Close", {Qt::Key_Escape, QKeySequence::Close}, [this] { close(); });
    back->setEnabled(false);
    forward->setEnabled(false);
    connect(viewer_, &QTextBrowser::backwardAvailable, back, &QAction::setEnabled);
    connect(viewer_, &QTextBrowser::forwardAvailable, forward, &QAction::setEnabled);
    connect(viewer_, &QTextBrowser::sourceChanged, find, &FindBar::clearOutcome);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(spacing, spacing, spacing, spacing);
    column->addLayout(rowOf({buttonFor(back), buttonFor(forward), find}, find));
    column->addWidget(viewer_);
}

QAction* HelpWindow::addCommand(const char* name, const QString& text, const QList<QKeySequence>& keys,
                                const std::function<void()>& work) {
    QAction* action = addAction(text, this, work);
    action->setObjectName(name);
    action->setShortcuts(keys);
    action->setToolTip(text + " (" + keys.first().toString(QKeySequence::NativeText) + ")");
    return action;
}

void HelpWindow::open(const QString& page) {
    viewer_->setSource(QUrl("qrc:/docs/" + page + ".md"), QTextDocument::MarkdownResource);
    show();
    raise();
    activateWindow();
    viewer_->setFocus();
}

} // namespace serialglow
