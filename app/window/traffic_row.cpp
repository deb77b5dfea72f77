#include "app/window/traffic_row.h"

#include "core/scenario/writer.h"

#include <algorithm>

namespace serialglow {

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

void appendRows(TrafficRows& rows, const Step& step) {
    using Kind = TrafficRow::Kind;
    const bool hasExtra = step.action != nullptr || !step.warnings.empty();
    if (step.symbol || hasExtra || !step.meaning.empty()) {
        const Kind other = step.poweredOn && step.action == nullptr ? Kind::Start : Kind::Event;
        rows.push_back({step.at, step.symbol ? Kind::Received : other, step.symbol.value_or(Symbol{}),
                        step.place, step.meaning, step.face, step.settings, nullptr});
        if (hasExtra)
            rows.back().extra = std::make_shared<const TrafficRow::Extra>(
                TrafficRow::Extra{step.warnings, step.action != nullptr ? statementText(*step.action) : ""});
    }
    for (const Reply& reply : step.replies)
        rows.push_back({step.at,
                        reply.lost ? Kind::ReplyLost : Kind::Replied,
                        {reply.byte},
                        {},
                        reply.meaning,
                        step.face,
                        step.settings,
                        nullptr});
    dropOldest(rows);
}

void dropOldest(TrafficRows& rows) {
    while (rows.size() > mostTrafficRows)
        rows.pop_front();
}

std::string scenarioOf(const TrafficRows& rows) {
    using Kind = TrafficRow::Kind;
    if (rows.empty())
        return {};
    const auto lastStart =
        std::find_if(rows.rbegin(), rows.rend(), [](const auto& row) { return row.kind == Kind::Start; });
    const bool whole = lastStart != rows.rend();
    const auto first = whole ? std::prev(lastStart.base()) : rows.begin();
    Instant origin = first->at;
    if (!whole) { // Leave the display its time to power up.
        Emulator fresh;
        fresh.install(*first->settings);
        origin -= fresh.display().acceptsFrom().time_since_epoch();
    }
    ScenarioWriter writer(*first->settings, origin);
    for (auto row = first; row != rows.end(); ++row) {
        if (row->kind == Kind::Received)
            writer.addSymbol(row->at, row->symbol);
        else if (row->isByte())
            writer.addReply(row->symbol.byte, row->kind == Kind::ReplyLost);
        else if (row->extra && !row->extra->statement.empty())
            writer.addStatement(row->at, row->extra->statement);
    }
    writer.finish(rows.back().at);
    return (whole ? ""
                  : "# The history no longer reached back to power-on, so this may start in mid-command.\n") +
           writer.take();
}

} // namespace serialglow
