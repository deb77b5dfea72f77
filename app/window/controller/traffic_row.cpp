#include "app/window/controller/traffic_row.h"

#include "core/scenario/writer.h"

namespace serialglow {

QString TrafficRow::byteText() const {
    if (!isByte())
        return {};
    return symbol.error == LineError::None ? QString::fromStdString(hexText(symbol.byte)) : "??";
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

void RowMaker::append(TrafficRows& rows, const Step& step, const QString& caption) {
    using Kind = TrafficRow::Kind;
    const bool starts = step.startsRun();
    if (starts)
        start_ = step.at;
    const auto add = [&](Kind kind, Symbol symbol, const Phrase& meaning) -> TrafficRow& {
        TrafficRow& row = rows.emplace_back();
        row.serial = ++serial_;
        row.at = step.at;
        row.age = step.at - start_;
        row.kind = kind;
        row.isReplay = step.isReplay;
        row.symbol = symbol;
        row.meaning = meaning;
        row.face = step.face;
        row.settings = step.settings;
        row.caption = caption;
        return row;
    };
    const bool hasExtra = step.action != nullptr || !step.warnings.empty();
    if (step.symbol || hasExtra || !step.meaning.empty()) {
        const Kind other = starts ? Kind::Start : Kind::Event;
        TrafficRow& row =
            add(step.symbol ? Kind::Received : other, step.symbol.value_or(Symbol{}), step.meaning);
        row.sender = senderOf(step);
        row.beginsCommand = step.beginsCommand;
        row.endsCommand = step.endsCommand;
        row.place = step.place;
        row.anatomy = step.anatomy;
        if (hasExtra)
            row.extra = std::make_shared<const TrafficRow::Extra>(
                TrafficRow::Extra{step.warnings, step.action != nullptr ? statementText(*step.action) : ""});
    }
    for (const Reply& reply : step.replies)
        add(reply.lost ? Kind::ReplyLost : Kind::Replied, {reply.byte}, reply.meaning);
    dropOldest(rows);
}

} // namespace serialglow
