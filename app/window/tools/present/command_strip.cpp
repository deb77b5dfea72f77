#include "app/window/tools/present/command_strip.h"

#include "app/window/common/banner.h"
#include "app/window/views/glyph_painting.h"
#include "app/window/views/waveform.h"

namespace serialglow {
namespace {

constexpr int mostBoxes = 12;

/// As a host's source would have it: 'T' for text, and hex elsewhere.
QString boxText(const TrafficRow& row) {
    return showsAsCharacter(row) ? QString("'%1'").arg(QChar(row.character.byte)) : row.byteText();
}

/// "reply 01 02", or "reply 44 'D'" for a prompt, which a caption names by its character.
QString replyText(const Bytes& replies) {
    const bool isText =
        std::ranges::all_of(replies, [](std::uint8_t byte) { return byte > ' ' && byte < 0x7F; });
    const std::string characters = isText ? " '" + std::string(replies.begin(), replies.end()) + "'" : "";
    return replies.empty() ? "" : QString::fromStdString("reply " + hexText(replies) + characters);
}

} // namespace

CommandStrip::CommandStrip() {
    setObjectName("commandStrip");
    setAccessibleName("The command under way");
}

void CommandStrip::showByte(const ByteHistory& history, int index, const Theme& theme) {
    const int start = history.commandStart(index);
    QStringList command;
    boxes_.clear();
    for (int each = std::max(0, index + 1 - mostBoxes); each <= index; ++each) {
        const TrafficRow& row = history.at(each);
        if (!row.isByte())
            continue;
        boxes_.push_back({boxText(row), row.beginsCommand, each < start, row.warns()});
        if (each >= start)
            command << boxes_.back().text;
    }
    reply_ = replyText(history.repliesTo(index));
    theme_ = theme.onGround();
    setAccessibleDescription(command.join(' ') + (reply_.isEmpty() ? "" : ", " + reply_));
    update();
}

void CommandStrip::paintEvent(QPaintEvent* /*event*/) {
    constexpr qreal replyPitches = 3;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const qreal pitch = width() / (mostBoxes + replyPitches);
    const qreal fontSize = height() * 0.66;
    const QColor ink = theme_.lettering();
    for (int index = 0; const Box& box : boxes_) {
        const bool isPresent = &box == &boxes_.back();
        const qreal gap = pitch * (box.beginsCommand ? 0.16 : 0.04);
        const QRectF frame = QRectF(pitch * index++, 0, pitch, height()).adjusted(gap, 2, -pitch * 0.04, -2);
        const QColor edge = box.warns ? Banner::colourOf(Banner::Tone::Warning)
                                      : (box.isEarlier ? QColor(Qt::transparent) : ink);
        painter.setPen(QPen(edge, std::max(1.5, height() / 28.0)));
        painter.setBrush(isPresent ? QBrush(ink) : Qt::NoBrush);
        painter.drawRoundedRect(frame, height() / 8.0, height() / 8.0);
        const QColor colour =
            isPresent ? theme_.ground() : mixed(theme_.ground(), ink, box.isEarlier ? 0.5F : 1.0F);
        paintFitted(painter, frame.adjusted(3, 0, -3, 0), box.text, fontSize, colour,
                    box.isEarlier ? QFont::Normal : QFont::Bold);
    }
    const QRectF reply(pitch * (std::ssize(boxes_) + 0.15), 0, pitch * (replyPitches - 0.15), height());
    paintFitted(painter, reply, reply_, fontSize * 0.85, theme_.mark());
}

} // namespace serialglow
