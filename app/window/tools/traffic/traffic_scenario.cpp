#include "app/window/tools/traffic/traffic_scenario.h"

#include "core/scenario/writer.h"

#include <algorithm>

namespace serialglow {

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
        if (row->sender)
            writer.setSender(*row->sender);
        if (row->input)
            writer.addCharacter(row->at, *row->input);
        else if (row->kind == Kind::Replied)
            writer.addReply(row->character.byte, row->mark == FaultMark::Lost);
        else if (row->extra && !row->extra->statement.empty())
            writer.addStatement(row->at, row->extra->statement);
    }
    writer.finish(rows.back().at);
    return (whole ? ""
                  : "# The history no longer reached back to power-on, so this may start in mid-command.\n") +
           writer.take();
}

} // namespace serialglow
