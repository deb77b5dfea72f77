#include "app/window/controller/traffic_row.h"

#include "core/scenario/writer.h"

namespace serialglow {

QString TrafficRow::byteText() const {
    if (!isByte())
        return {};
    return character.error == LineError::None ? QString::fromStdString(hexText(character.byte)) : "??";
}

std::string TrafficRow::meaningText() const {
    if (extra && !extra->statement.empty() && !warns())
        return extra->statement;
    return meaning.text() + (kind == Kind::ReplyLost ? " (lost on the way)" : "");
}

std::string TrafficRow::warningText() const {
    std::string text;
    for (std::size_t i = 0; warns() && i < extra->warnings.size(); ++i) {
        const Warning& warning = extra->warnings[i];
        text.append(i == 0 ? "" : "\n")
            .append(warning.code())
            .append(": ")
            .append(printable(warning.locatedMessage()));
    }
    return text;
}

void dropOldest(TrafficRows& rows) {
    while (rows.size() > mostTrafficRows)
        rows.pop_front();
}

QString ageText(Duration age) {
    return QString::number(std::chrono::duration<double>(age).count(), 'f', 6);
}

void RowMaker::append(TrafficRows& rows, const DisplayEvent& event, const QString& caption) {
    using Kind = TrafficRow::Kind;
    const bool starts = event.startsRun();
    if (starts)
        start_ = event.at;
    const auto add = [&](Kind kind, UartChar character, const LazyMessage& meaning) -> TrafficRow& {
        TrafficRow& row = rows.emplace_back();
        row.serial = ++serial_;
        row.at = event.at;
        row.age = event.at - start_;
        row.kind = kind;
        row.isReplay = event.isReplay;
        row.character = character;
        row.meaning = meaning;
        row.face = event.face;
        row.settings = event.settings;
        row.caption = caption;
        return row;
    };
    const bool hasExtra = event.action != nullptr || !event.warnings.empty();
    if (event.character || hasExtra || !event.meaning.empty()) {
        const Kind other = starts ? Kind::Start : Kind::Event;
        TrafficRow& row = add(event.character ? Kind::Received : other, event.character.value_or(UartChar{}),
                              event.meaning);
        row.sender = senderOf(event);
        row.beginsCommand = event.beginsCommand;
        row.endsCommand = event.endsCommand;
        row.place = event.place;
        row.bitLayout = event.bitLayout;
        if (hasExtra)
            row.extra = std::make_shared<const TrafficRow::Extra>(TrafficRow::Extra{
                event.warnings, event.action != nullptr ? statementText(*event.action) : ""});
    }
    for (const Reply& reply : event.replies)
        add(reply.lost ? Kind::ReplyLost : Kind::Replied, {reply.byte}, reply.meaning);
    dropOldest(rows);
}

} // namespace serialglow
