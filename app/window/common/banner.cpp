#include "app/window/common/banner.h"

#include "app/window/common/controls.h"
#include "widgets/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QMouseEvent>
#include <QPainter>
#include <QPlainTextEdit>
#include <QTextLayout>

namespace serialglow {
namespace {

/// `text` broken into lines of that width, the last of them cut short if there would be too many.
QStringList wrapped(const QString& text, const QFont& font, int width, int mostLines) {
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    QTextLayout layout(text, font);
    layout.setTextOption(option);
    layout.beginLayout();
    QStringList lines;
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width);
        if (lines.size() + 1 == mostLines) {
            lines << QFontMetrics(font).elidedText(text.mid(line.textStart()), Qt::ElideRight, width);
            break;
        }
        lines << text.mid(line.textStart(), line.textLength());
    }
    layout.endLayout();
    return lines;
}

} // namespace

Banner::Banner(const char* name, QToolButton* button)
    : label_(plainLabel(name)),
      more_(makeButton(qPrintable(name + QString("More")), "More", "Show the whole message")) {
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label_->installEventFilter(this);
    QHBoxLayout* row = rowOf({label_, more_}, label_);
    setLayout(row);
    if (button != nullptr)
        addButton(button);
    connect(more_, &QToolButton::clicked, this, &Banner::showInFull);
    hide();
}

void Banner::addButton(QToolButton* button) {
    static_cast<QBoxLayout*>(layout())->insertWidget(2, button);
    buttons_ << button;
    button->installEventFilter(this);
}

QColor Banner::colourOf(Tone tone) {
    constexpr std::array<QRgb, 4> colours{0xF04030, 0xE8A010, 0x30A8E0, 0x30B858};
    return colours[static_cast<std::size_t>(tone)];
}

void Banner::setMessage(const QString& text, Tone tone) {
    constexpr int longest = 20'000; // A scenario may hold a megabyte on one line.
    if (text.left(longest) == text_ && tone == tone_)
        return;
    text_ = text.left(longest);
    tone_ = tone;
    label_->setAccessibleName(text_);
    fit();
    setVisible(hasMessage());
    update();
}

void Banner::setMostLines(int lines) {
    if (std::exchange(mostLines_, lines) != lines)
        fit();
}

void Banner::fit() {
    const auto roomOf = [this](const QWidget* part) {
        return part->sizeHint().width() + layout()->spacing();
    };
    const int roomForIcon = fontMetrics().height() + 3 * spacing + 2;
    layout()->setContentsMargins(roomForIcon, 3, 3, 3);
    const QMargins margins = layout()->contentsMargins();
    int room = width() - margins.left() - margins.right() - 4;
    for (const QToolButton* button : std::as_const(buttons_))
        room -= button->isHidden() ? 0 : roomOf(button);
    const QString first = text_.section('\n', 0, 0);
    QStringList lines = wrapped(first, font(), std::max(room, 20), mostLines_);
    const bool isWhole = lines.join("") == text_;
    if (!isWhole)
        lines = wrapped(first, font(), std::max(room - roomOf(more_), 20), mostLines_);
    more_->setVisible(!isWhole);
    label_->setText(lines.join('\n'));
}

void Banner::showInFull() {
    auto* dialog = new QDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("The whole message");
    auto* text = named(new QPlainTextEdit(text_), "wholeMessage", "The whole message");
    text->setReadOnly(true);
    text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont)); // It may have a face drawn in it.
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(text);
    column->addWidget(buttons);
    dialog->resize(QSize(720, 320).boundedTo(window()->size()));
    dialog->show();
}

// Not a style sheet, under which the text would keep its colour when the look changes.
void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintRoundedBox(painter, rect(), mixed(palette().color(QPalette::Window), colourOf(tone_), 0.2F),
                    colourOf(tone_));
    constexpr std::array icons{Icon::Error, Icon::Warning, Icon::Hint, Icon::Passed};
    iconOf(icons.at(static_cast<std::size_t>(tone_)), Facing::Forward, colourOf(tone_))
        .paint(&painter, {2 * spacing, 0, fontMetrics().height(), height()});
}

void Banner::resizeEvent(QResizeEvent* /*event*/) {
    fit();
}

bool Banner::eventFilter(QObject* watched, QEvent* event) {
    if (watched != label_) {
        if (event->type() == QEvent::ShowToParent || event->type() == QEvent::HideToParent)
            fit();
        return false;
    }
    // Whoever drags over the text wants to copy it.
    if (event->type() == QEvent::MouseButtonRelease && onClick_ && !label_->hasSelectedText() &&
        static_cast<QMouseEvent*>(event)->button() == Qt::LeftButton)
        onClick_();
    return false;
}

void Banner::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        fit();
}

} // namespace serialglow
