#include "app/window/tools/send/send_box.h"

#include "core/scenario/tokens.h"

#include <QKeyEvent>
#include <QLineEdit>

namespace serialglow {
namespace {
constexpr int longestHistory = 30;
}

SendBox::SendBox(const QStringList& history) {
    entry_->setEditable(true);
    entry_->setInsertPolicy(QComboBox::NoInsert);
    entry_->setCompleter(nullptr);
    entry_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    entry_->addItems(history.mid(0, longestHistory));
    entry_->setCurrentIndex(-1);
    entry_->installEventFilter(this);
    problem_->hide();

    auto* button = makeButton("sendBytes", "Send", "Send these bytes to the display");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addLayout(rowOf({entry_, button}, entry_));
    column->addWidget(problem_);
    setFocusProxy(entry_);
    connect(button, &QToolButton::clicked, this, &SendBox::submit);
    connect(entry_, &QComboBox::editTextChanged, problem_, &QLabel::hide);
}

void SendBox::setDisplay(const DisplaySpec& spec) {
    entry_->lineEdit()->setPlaceholderText(toQt(spec.sample));
}

QStringList SendBox::history() const {
    QStringList entries;
    for (int i = 0; i < entry_->count(); ++i)
        entries << entry_->itemText(i);
    return entries;
}

/// As in a shell: Up goes back in the history, and Enter sends.
bool SendBox::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::KeyPress)
        return false;
    const auto& press = static_cast<const QKeyEvent&>(*event);
    if (press.key() == Qt::Key_Return || press.key() == Qt::Key_Enter) {
        submit();
        return true;
    }
    if ((press.key() != Qt::Key_Up && press.key() != Qt::Key_Down) ||
        press.modifiers().testFlag(Qt::AltModifier))
        return false;
    entry_->setCurrentIndex(
        std::clamp(entry_->currentIndex() + (press.key() == Qt::Key_Up ? 1 : -1), -1, entry_->count() - 1));
    return true;
}

void SendBox::submit() {
    // An empty box sends the example that it shows.
    const QString typed = entry_->currentText().trimmed();
    const QString text = typed.isEmpty() ? entry_->lineEdit()->placeholderText() : typed;
    try {
        Q_EMIT send(parseBytes(text.toStdString()));
    } catch (const InputError& error) {
        problem_->setText(error.what());
        problem_->show();
        return;
    }
    problem_->hide();
    entry_->removeItem(entry_->findText(text));
    entry_->insertItem(0, text);
    entry_->removeItem(longestHistory);
    entry_->setCurrentIndex(-1);
    entry_->clearEditText();
    Q_EMIT historyChanged();
}

} // namespace serialglow

#include "moc_send_box.cpp"
