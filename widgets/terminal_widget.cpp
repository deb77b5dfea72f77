#include "widgets/terminal_widget.h"

#include <QClipboard>
#include <QFontDatabase>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QPainter>

namespace serialglow {
namespace {

constexpr int surroundInRows = 1; // On each side, for the case and a margin.

/// Empty for a key that is not for the program. Tab moves the focus, and Ctrl is for the window's commands.
QByteArray typedBytes(const QKeyEvent& key) {
    if (key.matches(QKeySequence::Paste))
        return QGuiApplication::clipboard()->text().replace("\r\n", "\r").replace('\n', '\r').toUtf8();
    // Windows reports AltGr as Ctrl and Alt together.
    if (key.modifiers().testFlag(Qt::ControlModifier) != key.modifiers().testFlag(Qt::AltModifier))
        return {};
    if (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter)
        return "\r";
    if (key.key() == Qt::Key_Backspace)
        return "\b";
    return !key.text().isEmpty() && key.text().front().isPrint() ? key.text().toUtf8() : QByteArray();
}

} // namespace

TerminalWidget::TerminalWidget(QWidget* parent)
    : FaceWidget(parent), font_(QFontDatabase::systemFont(QFontDatabase::FixedFont)) {
    font_.setStyleHint(QFont::Monospace);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_InputMethodEnabled);
}

bool TerminalWidget::event(QEvent* event) {
    const QEvent::Type type = event->type();
    QByteArray bytes;
    if (type == QEvent::KeyPress || type == QEvent::ShortcutOverride)
        bytes = typedBytes(static_cast<const QKeyEvent&>(*event));
    else if (type == QEvent::InputMethod) // A character that was composed from several keys.
        bytes = static_cast<const QInputMethodEvent&>(*event).commitString().toUtf8();
    if (bytes.isEmpty() || !onTyped_)
        return FaceWidget::event(event);
    if (type != QEvent::ShortcutOverride)
        onTyped_(bytes);
    event->accept();
    return true;
}

QRect TerminalWidget::cellRect(int cell) const {
    return {textArea_.topLeft() + QPoint(cell % columns_ * cell_.width(), cell / columns_ * cell_.height()),
            cell_};
}

QRect TerminalWidget::changedSince(const Face& before) const {
    const std::optional<TextPanel>& text = face().terminal;
    if (!text || !before.terminal)
        return {};
    QRect area = cellRect(text->cursor) | cellRect(before.terminal->cursor);
    for (int row = 0; row < std::ssize(text->rows); ++row) {
        if (text->rows[row] != before.terminal->rows[row])
            area |= cellRect(row * columns_) | cellRect((row + 1) * columns_ - 1);
    }
    return area;
}

void TerminalWidget::layOut(QSize pixels) {
    const std::optional<TextPanel>& text = face().terminal;
    if (!text)
        return;
    columns_ = text->columns;
    const auto rows = static_cast<int>(text->rows.size());
    for (int size = std::max(1, pixels.height() / rows); size > 0; --size) {
        font_.setPixelSize(size);
        const QFontMetrics metrics(font_);
        cell_ = QSize(metrics.horizontalAdvance('M'), metrics.height()).expandedTo({1, 1});
        textArea_ = QRect(0, 0, columns_ * cell_.width(), rows * cell_.height());
        const int surround = 2 * surroundInRows * cell_.height();
        if (textArea_.width() + surround <= pixels.width() &&
            textArea_.height() + surround <= pixels.height())
            break;
    }
    textArea_.moveCenter(QRect({}, pixels).center());
}

void TerminalWidget::paintBackdrop(QPainter& painter) {
    const int surround = surroundInRows * cell_.height();
    paintHousing(painter, textArea_.marginsAdded(QMargins(1, 1, 1, 1) * surround), surround / 2.0, theme());
}

void TerminalWidget::paintLit(QPainter& painter) {
    const std::optional<TextPanel>& text = face().terminal;
    if (!text)
        return;
    painter.setFont(font_);
    painter.fillRect(cellRect(text->cursor), mixed(theme().glass(), theme().lit(), hasFocus() ? 0.6F : 0.2F));
    const int ascent = painter.fontMetrics().ascent();
    const QColor behindCodes = mixed(theme().glass(), theme().letteringOnGlass(), 0.3F);
    painter.setPen(theme().lit());
    for (int start = 0; const std::vector<TextCell>& row : text->rows) {
        for (int index = start; const TextCell cell : row) {
            const QRect place = cellRect(index++);
            if (cell.isCode)
                painter.fillRect(place, behindCodes);
            painter.drawText(place.left(), place.top() + ascent,
                             QChar::fromLatin1(static_cast<char>(cell.character)));
        }
        start += columns_;
    }
}

std::optional<FaceElement> TerminalWidget::elementAtPixel(QPointF /*pixel*/) const {
    return std::nullopt; // A click gives the terminal the keyboard.
}

} // namespace serialglow
