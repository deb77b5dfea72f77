#include "core/scenario/writer.h"

#include "core/scenario/tokens.h"

#include <utility>

namespace serialglow {

std::string statementText(const Action& action) {
    return std::visit(
        Overloaded{
            [](const PowerCycle&) { return std::string("power-cycle"); },
            [](const Assignment& change) { return "set " + change.name + "=" + change.value; },
            [](const DropReplies& drop) { return "drop-reply " + std::to_string(drop.count); },
            [](const Fault& fault) { return fault.text(); },
            [](const Inject& inject) { return "inject " + hexText(inject.bytes); },
            [](const Echo& echo) { return std::string(echo.on ? "echo on" : "echo off"); },
            [](const Stall& stall) { return "stall " + durationText(stall.duration); },
            [](const PlugBackIn&) { return std::string("plug"); },
            [](const HostPresence& host) { return std::string(host.present ? "connect" : "disconnect"); },
            [](const LinkWarning& warning) {
                return (warning.kind->isHint() ? "link-warning hint " : "link-warning ") +
                       std::string(warning.kind->code) + " " + quotedText(warning.message) +
                       (warning.source ? " " + quotedText(warning.source->file) + " " +
                                             std::to_string(warning.source->line)
                                       : "");
            },
            [](const Caption& caption) { return "say " + quotedText(caption.text); },
            [](const MoveButton& move) { return (move.down ? "hold " : "release ") + move.button.name(); },
            [](const Reset&) { return std::string("reset"); },
        },
        action);
}

std::string lineErrorText(UartChar damaged) {
    return std::string(damaged.error == LineError::Parity ? "line-error parity" : "line-error framing") +
           (damaged.continuesError ? " continued" : "");
}

std::optional<Sender> senderOf(const DisplayEvent& event) {
    if (event.sender == Sender::Program)
        return Sender::Program;
    const bool matters = event.input() || std::get_if<LinkWarning>(event.action) != nullptr;
    return matters ? std::optional(Sender::Other) : std::nullopt;
}

ScenarioWriter::ScenarioWriter(const Settings& settings, Instant origin, const BoardSetup* board)
    : origin_(origin), lastTime_(origin) {
    text_ = "display " + std::string(settings.spec().id) + "\n";
    // Defaults too: the recording must not change its meaning if one of them ever does.
    for (const Assignment& setting : settings.all())
        text_ += statementText(setting) + "\n";
    text_ += board != nullptr ? "board " + board->text() + "\n\n" : "\n";
}

void ScenarioWriter::onDisplayEvent(const DisplayEvent& event) {
    if (const std::optional<Sender> sender = senderOf(event))
        setSender(*sender);
    if (const std::optional<UartChar> input = event.input())
        addCharacter(event.at, *input);
    else if (event.action != nullptr)
        addStatement(event.at, statementText(*event.action));
    else if (!event.replies.empty())
        endLine();
    for (const Reply& reply : event.replies)
        addReply(reply.byte, reply.isLost());
}

void ScenarioWriter::setSender(Sender sender) {
    if (std::exchange(sender_, sender) == sender)
        return;
    endLine();
    text_ += sender == Sender::Program ? "sender program\n" : "sender scenario\n";
}

void ScenarioWriter::addCharacter(Instant at, UartChar character) {
    constexpr int mostBytesOnALine = 32;
    if (character.error != LineError::None) {
        addStatement(at, lineErrorText(character));
        return;
    }
    if (bytesOnLine_ == 0 || bytesOnLine_ == mostBytesOnALine || at != lastTime_) {
        startLine(at);
        text_ += "send";
    }
    text_.append(" ").append(hexText(character.byte));
    ++bytesOnLine_;
}

void ScenarioWriter::addStatement(Instant at, std::string_view statement) {
    startLine(at);
    text_.append(statement).append("\n");
}

void ScenarioWriter::addReply(std::uint8_t byte, bool lost) {
    replies_.append(" ").append(hexText(byte)).append(lost ? " (lost)" : "");
}

void ScenarioWriter::finish(Instant end) {
    endLine();
    if (end > lastTime_)
        text_ += "wait " + durationText(end - std::exchange(lastTime_, end)) + "\n";
}

std::string ScenarioWriter::take() {
    endLine();
    return std::exchange(text_, {});
}

void ScenarioWriter::startLine(Instant at) {
    endLine();
    lastTime_ = at;
    text_.append("at ").append(secondsText(at - origin_)).append(" ");
}

void ScenarioWriter::endLine() {
    if (std::exchange(bytesOnLine_, 0) > 0)
        text_ += "\n";
    if (!replies_.empty())
        text_.append("# reply").append(std::exchange(replies_, {})).append("\n");
}

} // namespace serialglow
