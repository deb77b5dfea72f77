#include "app/window/controller/traffic_row.h"

#include "core/scenario/writer.h"

#include <algorithm>

namespace serialglow {
namespace {

bool setsFault(const DisplayEvent& event) {
    const Action* action = event.action;
    return std::get_if<Fault>(action) != nullptr || std::get_if<DropReplies>(action) != nullptr ||
           std::get_if<Echo>(action) != nullptr || std::get_if<Stall>(action) != nullptr ||
           (std::get_if<Inject>(action) != nullptr && !event.settings->spec().hasKeyboard);
}

void addToCommand(std::vector<TrafficRow>& command, const TrafficRow& row) {
    constexpr std::size_t mostInPicture = 32;
    if (row.kind == TrafficRow::Kind::Received && command.size() < mostInPicture)
        command.push_back(row);
}

} // namespace

QString TrafficRow::byteText() const {
    if (!isByte())
        return {};
    return character.error == LineError::None ? QString::fromStdString(hexText(character.byte)) : "??";
}

std::string TrafficRow::meaningText() const {
    if (extra && !extra->statement.empty() && !warns())
        return extra->statement;
    if (extra && !extra->faults.empty())
        return extra->faults + " takes place";
    if (input && kind == Kind::Event)
        return "the byte " + hexText(input->byte) +
               (mark == FaultMark::Lost || mark == FaultMark::Held ? std::string(" is ") + nameOf(mark)
                                                                   : " meets the fault");
    return mark == FaultMark::None ? meaning.text() : meaning.text() + " (" + nameOf(mark) + ")";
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

std::vector<TrafficRow> commandAround(const TrafficRows& rows, std::size_t index) {
    while (index > 0 && !rows[index].endsEarlierCommand())
        --index;
    std::vector<TrafficRow> command;
    for (std::size_t at = index; at < rows.size() && (at == index || !rows[at].endsEarlierCommand()); ++at)
        addToCommand(command, rows[at]);
    return command;
}

void extendCommand(std::vector<TrafficRow>& command, const TrafficRows& more) {
    if (std::ranges::any_of(more, &TrafficRow::endsEarlierCommand)) {
        command = commandAround(more, more.size() - 1);
        return;
    }
    for (const TrafficRow& row : more)
        addToCommand(command, row);
}

QString ageText(Duration age) {
    return QString::number(std::chrono::duration<double>(age).count(), 'f', 6);
}

void RowMaker::append(TrafficRows& rows, const DisplayEvent& event, const QString& caption) {
    using Kind = TrafficRow::Kind;
    const bool starts = event.startsRun();
    if (starts)
        start_ = event.at;
    const auto add = [&](Kind kind, UartChar character, const LazyMessage& meaning,
                         FaultMark mark) -> TrafficRow& {
        TrafficRow& row = rows.emplace_back();
        row.serial = ++serial_;
        row.at = event.at;
        row.age = event.at - start_;
        row.kind = kind;
        row.isReplay = event.isReplay;
        row.character = character;
        row.meaning = meaning;
        row.mark = mark;
        row.isFault = mark != FaultMark::None;
        row.face = event.face;
        row.settings = event.settings;
        row.caption = caption;
        return row;
    };
    const bool hasExtra = event.action != nullptr || !event.warnings.empty();
    const auto addFaults = [&](Fault::Side side) {
        for (const Fault& fault : event.faults) {
            if (fault.side != side)
                continue;
            TrafficRow& row = add(Kind::Event, {}, {}, FaultMark::None);
            row.isFault = true;
            row.extra = std::make_shared<const TrafficRow::Extra>(TrafficRow::Extra{{}, "", fault.text()});
        }
    };
    addFaults(Fault::Side::Byte);
    if (event.character || event.intercepted || hasExtra || !event.meaning.empty()) {
        const Kind other = starts ? Kind::Start : Kind::Event;
        TrafficRow& row = add(event.character ? Kind::Received : other, event.character.value_or(UartChar{}),
                              event.meaning, event.mark);
        row.isFault = row.isFault || setsFault(event);
        row.input = event.input();
        row.isCaption = std::get_if<Caption>(event.action) != nullptr;
        row.sender = senderOf(event);
        row.beginsCommand = event.beginsCommand;
        row.endsCommand = event.endsCommand;
        row.place = event.place;
        row.bitLayout = event.bitLayout;
        if (hasExtra)
            row.extra = std::make_shared<const TrafficRow::Extra>(TrafficRow::Extra{
                event.warnings, event.action != nullptr ? statementText(*event.action) : ""});
    }
    addFaults(Fault::Side::Reply);
    for (const Reply& reply : event.replies)
        add(Kind::Replied, {reply.byte}, reply.meaning, reply.mark);
    dropOldest(rows);
}

} // namespace serialglow
