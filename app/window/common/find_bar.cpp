#include "app/window/common/find_bar.h"

#include "app/window/common/controls.h"

#include <QGuiApplication>
#include <QTextDocument>

namespace serialglow {

FindBar::FindBar(const QString& name, const QString& purpose, Text text)
    : text_(std::move(text)), words_(named(new QLineEdit, qPrintable(name + "Find"), purpose)),
      next_(addAction(iconOf(Icon::Next), "Find the next", this, [this] { search(Where::Next); })),
      previous_(addAction(iconOf(Icon::Next, Facing::Backward), "Find the one before", this,
                          [this] { search(Where::Previous); })) {
    words_->setPlaceholderText("Find (Ctrl+F)");
    outcome_->setObjectName(name + "Outcome");
    next_->setObjectName(name + "Next");
    previous_->setObjectName(name + "Previous");
    addAction("Find", QKeySequence::Find, this, [this] {
        words_->setFocus();
        words_->selectAll();
    });
    setLayout(rowOf({words_, outcome_, iconButtonFor(previous_), iconButtonFor(next_)}, words_));
    connect(words_, &QLineEdit::textChanged, this, [this] { search(Where::Here); });
    connect(words_, &QLineEdit::returnPressed, this, [this] {
        search(QGuiApplication::keyboardModifiers().testFlag(Qt::ShiftModifier) ? Where::Previous
                                                                                : Where::Next);
    });
}

void FindBar::search(Where where) {
    QTextCursor cursor = text_.cursor();
    const QTextDocument& page = *cursor.document();
    // Only positions are kept, because a document slows down with each cursor that it has.
    QList<int> hits;
    for (QTextCursor hit = page.find(words_->text()); !hit.isNull(); hit = page.find(words_->text(), hit))
        hits << hit.selectionStart();
    if (hits.isEmpty()) {
        cursor.setPosition(cursor.selectionStart());
        text_.select(cursor);
        outcome_->setText(words_->text().isEmpty() ? "" : "Not found");
        return;
    }
    const int from = where == Where::Next ? cursor.selectionEnd() : cursor.selectionStart();
    const qsizetype passed = std::ranges::lower_bound(hits, from) - hits.begin();
    const qsizetype index = (passed + (where == Where::Previous ? hits.size() - 1 : 0)) % hits.size();
    text_.select(page.find(words_->text(), hits[index]));
    outcome_->setText(QString("%1 of %2").arg(index + 1).arg(hits.size()));
}

} // namespace serialglow
