#include "app/window/tools/debugger/code_view.h"

#include "app/window/common/banner.h"
#include "app/window/common/controls.h"

#include <QFontDatabase>
#include <QPainter>
#include <QTextBlock>
#include <QToolTip>

namespace serialglow {
namespace {

constexpr QRgb presentColour = 0x28B45A;
constexpr QRgb breakpointColour = 0xE5484D;

QColor faded(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

} // namespace

CodeView::CodeView(const char* name, const QString& title, Numbers numbers) : numbers_(numbers) {
    setObjectName(name);
    setAccessibleName(title);
    setReadOnly(true);
    setCursorWidth(0); // A text cursor would invite typing. The tinted line shows where it is.
    viewport()->setCursor(Qt::ArrowCursor);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setTabChangesFocus(true);
    setLineWrapMode(NoWrap);
    setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    setTabStopDistance(4 * fontMetrics().horizontalAdvance(' ')); // As in Atmel Studio.
    margin_->installEventFilter(this);
    margin_->setCursor(Qt::PointingHandCursor);
    connect(this, &QPlainTextEdit::updateRequest, margin_, qOverload<>(&QWidget::update));
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, &CodeView::tintLines);
}

void CodeView::setCode(const QString& text, SyntaxColours::Language language) {
    colours_->setLanguage(language);
    marked_ = {};
    present_ = 0;
    setPlainText(text);
    placeMargin();
    tintLines();
}

void CodeView::setPresentLine(int line) {
    if (std::exchange(present_, line) != line)
        tintLines();
}

void CodeView::setMarkedText(int line, int column, const QString& text) {
    const QTextBlock block = document()->findBlockByNumber(line - 1);
    marked_ = {};
    if (block.isValid() && block.text().mid(column, text.size()) == text) {
        marked_ = QTextCursor(block);
        marked_.setPosition(block.position() + column);
        marked_.setPosition(marked_.position() + static_cast<int>(text.size()), QTextCursor::KeepAnchor);
    }
    tintLines();
}

void CodeView::setBreakpoints(const QSet<int>& lines) {
    breakpoints_ = lines;
    margin_->update();
}

void CodeView::setNotes(const QMap<int, Note>& notes) {
    if (std::exchange(notes_, notes) != notes)
        margin_->update();
}

void CodeView::goToLine(int line) {
    const QTextBlock block = document()->findBlockByNumber(line - 1);
    if (!block.isValid())
        return;
    const int room = 2 * fontMetrics().height();
    const QRect box = boxOf(line, Column::Breakpoint);
    const bool isInView = line > firstVisibleBlock().blockNumber() && box.top() >= room &&
                          box.bottom() <= viewport()->height() - room;
    setTextCursor(QTextCursor(block));
    if (!isInView)
        centerCursor();
}

QRect CodeView::boxOf(int line, Column column) const {
    const QRectF row =
        blockBoundingGeometry(document()->findBlockByNumber(line - 1)).translated(contentOffset());
    const int side = fontMetrics().height();
    return {column == Column::Note ? margin_->width() - side : 0, qRound(row.top()), side, side};
}

int CodeView::lineAt(int y) const {
    const int line = cursorForPosition({0, y}).blockNumber() + 1;
    return y <= boxOf(line, Column::Note).bottom() + 2 ? line : 0;
}

bool CodeView::isOnNote(QPoint position) const {
    const int line = lineAt(position.y());
    return notes_.contains(line) && position.x() >= boxOf(line, Column::Note).left();
}

bool CodeView::eventFilter(QObject* watched, QEvent* event) {
    if (watched != margin_)
        return QPlainTextEdit::eventFilter(watched, event);
    if (event->type() == QEvent::Paint) {
        paintMargin();
    } else if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick) {
        const auto& click = static_cast<const QMouseEvent&>(*event);
        if (const int line = lineAt(click.pos().y()); line != 0 && click.button() == Qt::LeftButton)
            isOnNote(click.pos()) ? Q_EMIT noteClicked(line) : Q_EMIT marginClicked(line);
    } else if (event->type() == QEvent::ToolTip) {
        const auto& help = static_cast<const QHelpEvent&>(*event);
        QToolTip::showText(help.globalPos(),
                           plainToolTip(isOnNote(help.pos()) ? notes_[lineAt(help.y())].text
                                                             : "Click to set or clear a breakpoint"),
                           margin_);
    } else {
        return false;
    }
    return true;
}

bool CodeView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !namer_)
        return QPlainTextEdit::viewportEvent(event);
    const auto& help = static_cast<const QHelpEvent&>(*event);
    QTextCursor word = cursorForPosition(help.pos());
    // Behind the end of a line, the nearest word is not under the mouse.
    const bool isOnText =
        (cursorRect(word).center() - help.pos()).manhattanLength() <= fontMetrics().height();
    word.select(QTextCursor::WordUnderCursor);
    QToolTip::showText(help.globalPos(), plainToolTip(isOnText ? namer_(word.selectedText()) : QString()),
                       viewport());
    return true;
}

void CodeView::keyPressEvent(QKeyEvent* event) {
    const bool wouldEdit = event->key() == Qt::Key_Backspace || event->key() == Qt::Key_Delete ||
                           event->matches(QKeySequence::Paste) ||
                           (!event->text().isEmpty() && event->text().front().isPrint());
    wouldEdit ? Q_EMIT editAttempted() : QPlainTextEdit::keyPressEvent(event);
}

void CodeView::changeEvent(QEvent* event) {
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        colours_->rehighlight();
}

void CodeView::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    placeMargin();
}

void CodeView::focusInEvent(QFocusEvent* event) {
    QPlainTextEdit::focusInEvent(event);
    Q_EMIT focused();
}

void CodeView::placeMargin() {
    const int side = fontMetrics().height();
    const int width =
        numbers_ == Numbers::Shown
            ? 2 * side + 4 + fontMetrics().horizontalAdvance(QString::number(std::max(10, blockCount())))
            : side;
    setViewportMargins(width, 0, 0, 0);
    margin_->setGeometry(contentsRect().x(), contentsRect().y(), width, viewport()->height());
}

void CodeView::paintMargin() {
    QPainter painter(margin_);
    painter.fillRect(margin_->rect(), palette().alternateBase());
    painter.setRenderHint(QPainter::Antialiasing);
    for (int line = firstVisibleBlock().blockNumber() + 1; line <= blockCount(); ++line) {
        const QRectF left = boxOf(line, Column::Breakpoint);
        const QRectF right = boxOf(line, Column::Note);
        const qreal side = left.width();
        if (left.top() > margin_->height())
            break;
        painter.setPen(palette().color(line == present_ ? QPalette::Text : QPalette::PlaceholderText));
        if (numbers_ == Numbers::Shown)
            painter.drawText(QRectF(left.topRight(), right.bottomLeft() - QPointF(2, 0)),
                             Qt::AlignRight | Qt::AlignVCenter, QString::number(line));
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(breakpointColour));
        if (breakpoints_.contains(line))
            painter.drawEllipse(left.center(), side * 0.38, side * 0.38);
        painter.setBrush(QColor(presentColour));
        if (line == present_)
            painter.drawPolygon(
                QPolygonF({left.center() + QPointF(-0.2, -0.3) * side, left.center() + QPointF(0.4, 0) * side,
                           left.center() + QPointF(-0.2, 0.3) * side}));
        if (const auto note = notes_.constFind(line); note != notes_.constEnd()) {
            painter.setBrush(Banner::colourOf(note->isHint ? Banner::Tone::Remark : Banner::Tone::Warning));
            painter.drawRoundedRect(right.adjusted(1, 1, -1, -1), 3, 3);
            painter.setPen(Qt::black);
            painter.drawText(right, Qt::AlignCenter, note->isHint ? "?" : "!");
        }
    }
}

void CodeView::tintLines() {
    QList<QTextEdit::ExtraSelection> tints;
    const int line = present_ == cursorLine() ? 0 : cursorLine();
    for (const auto& [tinted, colour] :
         {std::pair(line, faded(Qt::gray, 45)), {present_, faded(presentColour, 70)}}) {
        if (const QTextBlock block = document()->findBlockByNumber(tinted - 1); block.isValid()) {
            QTextEdit::ExtraSelection& tint =
                tints.emplace_back(QTextEdit::ExtraSelection{QTextCursor(block), {}});
            tint.format.setBackground(colour);
            tint.format.setProperty(QTextFormat::FullWidthSelection, true);
        }
    }
    if (marked_.hasSelection()) {
        QTextCharFormat& format = tints.emplace_back(QTextEdit::ExtraSelection{marked_, {}}).format;
        format.setBackground(Banner::colourOf(Banner::Tone::Warning));
        format.setForeground(Qt::black);
    }
    setExtraSelections(tints);
    margin_->update();
}

} // namespace serialglow

#include "moc_code_view.cpp"
