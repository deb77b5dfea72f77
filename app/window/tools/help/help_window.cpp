#include "app/window/tools/help/help_window.h"

#include "app/window/common/controls.h"

#include <QAction>
#include <QScreen>

namespace serialglow {

HelpWindow::HelpWindow(QWidget* parent)
    : QWidget(parent, Qt::Window), words_(named(new QLineEdit, "helpFind", "Find on this page")) {
    setObjectName("helpWindow");
    setWindowTitle("SerialGlow help");
    setAttribute(Qt::WA_QuitOnClose, false);
    resize(QSize(860, 720).boundedTo(screen()->availableSize() * 0.9));
    words_->setPlaceholderText("Find on this page (Ctrl+F)");
    outcome_->setObjectName("helpOutcome");

    QAction* back =
        addCommand("helpBack", "Back", {QString("Alt+Left"), Qt::Key_Back}, [this] { viewer_->backward(); });
    QAction* forward = addCommand("helpForward", "Forward", {QString("Alt+Right"), Qt::Key_Forward},
                                  [this] { viewer_->forward(); });
    QAction* next = addCommand("helpNext", "Next", {Qt::Key_F3}, [this] { search(Where::Next); });
    QAction* previous =
        addCommand("helpPrevious", "Previous", {QString("Shift+F3")}, [this] { search(Where::Previous); });
    addCommand("helpFocusFind", "Find", {QKeySequence::Find}, [this] {
        words_->setFocus();
        words_->selectAll();
    });
    addCommand("helpClose", "Close", {Qt::Key_Escape, QKeySequence::Close}, [this] { close(); });
    back->setEnabled(false);
    forward->setEnabled(false);
    connect(viewer_, &QTextBrowser::backwardAvailable, back, &QAction::setEnabled);
    connect(viewer_, &QTextBrowser::forwardAvailable, forward, &QAction::setEnabled);
    connect(viewer_, &QTextBrowser::sourceChanged, outcome_, &QLabel::clear);
    connect(words_, &QLineEdit::textChanged, this, [this] { search(Where::Here); });
    connect(words_, &QLineEdit::returnPressed, next, &QAction::trigger);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 4, 4, 4);
    column->addLayout(
        rowOf({buttonFor(back), buttonFor(forward), words_, outcome_, buttonFor(previous), buttonFor(next)},
              words_));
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

void HelpWindow::search(Where where) {
    const QTextDocument& page = *viewer_->document();
    QList<QTextCursor> hits;
    for (QTextCursor hit = page.find(words_->text()); !hit.isNull(); hit = page.find(words_->text(), hit))
        hits << hit;
    QTextCursor cursor = viewer_->textCursor();
    if (hits.isEmpty()) {
        cursor.setPosition(cursor.selectionStart());
        viewer_->setTextCursor(cursor);
        outcome_->setText(words_->text().isEmpty() ? "" : "Not found");
        return;
    }
    const int from = where == Where::Next ? cursor.selectionEnd() : cursor.selectionStart();
    const qsizetype passed =
        std::ranges::count_if(hits, [&](const QTextCursor& hit) { return hit.selectionStart() < from; });
    const qsizetype index = (passed + (where == Where::Previous ? hits.size() - 1 : 0)) % hits.size();
    viewer_->setTextCursor(hits[index]);
    outcome_->setText(QString("%1 of %2").arg(index + 1).arg(hits.size()));
}

} // namespace serialglow
