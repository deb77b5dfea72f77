#include "app/window/tools/debugger/code_view.h"

#include "app/window/common/banner.h"
#include "app/window/common/controls.h"

#include <QFontDatabase>
#include <QPainter>
#include <QSyntaxHighlighter>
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

class CodeView::Comments final : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

    QString lineStart;

protected:
    void highlightBlock(const QString& text) override {
        const QColor grey(0x7F8794); // It is visible in both the dark and the light look.
        bool isInBlock = previousBlockState() == 1;
        QChar quote;
        for (int at = 0; at < text.size(); ++at) {
            const QStringView rest = QStringView(text).mid(at);
            if (isInBlock) {
                isInBlock = !rest.startsWith(u"*/");
                setFormat(at, isInBlock ? 1 : 2, grey);
                at += isInBlock ? 0 : 1;
            } else if (!quote.isNull()) {
                quote = rest[0] == quote ? QChar() : quote;
                at += rest[0] == '\\' ? 1 : 0;
            } else if (rest[0] == '"' || rest[0] == '\'') {
                quote = rest[0];
            } else if (rest.startsWith(u"/*")) {
                isInBlock = true;
                setFormat(at++, 2, grey);
            } else if (rest.startsWith(lineStart) || rest.startsWith(u"//")) {
                setFormat(at, static_cast<int>(rest.size()), grey);
                break;
            }
        }
        setCurrentBlockState(isInBlock ? 1 : 0);
    }
};

CodeView::CodeView(const char* name, const QString& title, Numbers numbers)
    : comments_(new Comments(document())), numbers_(numbers) {
    setObjectName(name);
    setAccessibleName(title);
    setReadOnly(true);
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

void CodeView::setCode(const QString& text, const QString& commentStart) {
    comments_->lineStart = commentStart;
    present_ = 0;
    setPlainText(text);
    placeMargin();
    tintLines();
}

void CodeView::setPresentLine(int line) {
    if (std::exchange(present_, line) != line)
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
    setExtraSelections(tints);
    margin_->update();
}

} // namespace serialglow

#include "moc_code_view.cpp"
