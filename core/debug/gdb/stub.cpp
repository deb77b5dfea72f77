#include "core/debug/gdb/stub.h"

#include "core/debug/gdb/memory.h"

#include <algorithm>

namespace serialglow::gdb {
namespace {

constexpr auto ok = "OK";
constexpr auto malformed = "E01";
constexpr auto outOfRange = "E02";
constexpr auto unsupported = "";

std::string hexOf(std::span<const std::uint8_t> bytes) {
    std::string text;
    for (const std::uint8_t byte : bytes)
        text += lowerCase(hexText(byte));
    return text;
}

std::optional<Bytes> bytesOf(std::string_view hex) {
    Bytes bytes;
    return hex.empty() || appendPackedHex(hex, bytes) ? std::optional(bytes) : std::nullopt;
}

/// Removes a number and the character behind it, which must be `separator` unless the text ends there.
std::optional<std::uint64_t> takeNumber(std::string_view& text, char separator) {
    const std::size_t end = std::min(text.find(separator), text.size());
    const std::optional<std::int64_t> number = parseInteger(text.substr(0, end), 16);
    text.remove_prefix(std::min(end + 1, text.size()));
    return number;
}

std::string stopReply(const Halt& halt) {
    using enum Halt::Reason;
    if (halt.reason == Watchpoint) {
        const char* kind = std::array{"watch", "rwatch", "awatch"}[static_cast<std::size_t>(halt.watch.kind)];
        const Bytes address{Program::dataStart >> 16, avr::highByte(halt.watch.address),
                            avr::lowByte(halt.watch.address)};
        return std::string("T05") + kind + ":" + hexOf(address) + ";";
    }
    if (halt.reason == Beginning)
        return "T05replaylog:begin;";
    return halt.reason == Paused ? "S02"
                                 : (halt.reason == Crashed ? "S04" : "S05"); // SIGINT, SIGILL, SIGTRAP
}

} // namespace

Stub::Stub(Target& target) : target_(target) {
    target_.setBreakpoints(breakpoints_);
}

void Stub::receive(std::string_view bytes) {
    for (const char byte : bytes) {
        if (!end_)
            take(reader_.take(byte));
    }
}

void Stub::take(PacketReader::Event event) {
    using enum PacketReader::Event;
    if (event == None)
        return;
    if (event == Interrupt && isRunning_) {
        target_.interrupt();
    } else if (event == Resend && acknowledges_) {
        output_ += lastSent_;
    } else if (event == BadChecksum && acknowledges_) {
        output_ += '-';
    } else if (event != Interrupt && event != Resend) {
        output_ += acknowledges_ ? "+" : "";
        // While the target runs, GDB sends nothing but Ctrl-C.
        if (const Answer text = event == Packet && !isRunning_ ? answer(reader_.packet()) : malformed)
            send(*text);
    }
    poll();
}

void Stub::poll() {
    const std::optional<Halt> halt = isRunning_ ? target_.halt() : std::nullopt;
    if (!halt)
        return;
    isRunning_ = false;
    send(lastStop_ = stopReply(*halt));
}

void Stub::send(std::string_view data) {
    output_ += lastSent_ = framed(data);
}

Stub::Answer Stub::answer(std::string_view packet) {
    if (packet.empty())
        return unsupported;
    std::string_view rest = packet.substr(1);
    switch (packet[0]) {
    case '?':
        return lastStop_;
    case 'g':
        return readAllRegisters();
    case 'G':
        return writeAllRegisters(rest);
    case 'p': {
        const std::uint64_t number = takeNumber(rest, ';').value_or(registerCount);
        return number < registerCount ? hexOf(readRegister(target_.board().chip(), number)) : outOfRange;
    }
    case 'P':
        return writeOneRegister(rest);
    case 'm':
        return read(rest);
    case 'M':
    case 'X':
        return write(rest, packet[0] == 'X');
    case 'C':
    case 'S':
        takeNumber(rest, ';'); // A chip has no signals.
        [[fallthrough]];
    case 'c':
    case 's':
        return run(Direction::Forward, packet[0] == 's' || packet[0] == 'S', rest);
    case 'b':
        return rest == "c" || rest == "s" ? run(Direction::Backward, rest == "s", "") : unsupported;
    case 'Z':
    case 'z':
        return changeBreakpoint(rest, packet[0] == 'Z');
    case 'H':
    case 'T':
        return ok; // There is one thread.
    case 'D':
        end_ = End::Detached;
        return ok;
    case 'k':
        end_ = End::Killed;
        return std::nullopt;
    default:
        return query(packet);
    }
}

Stub::Answer Stub::query(std::string_view packet) {
    static_assert(longestPacket == 0x1000);
    if (packet.starts_with("qSupported"))
        return "PacketSize=1000;QStartNoAckMode+;ReverseStep+;ReverseContinue+";
    if (packet.starts_with("qAttached"))
        return "1"; // So that quitting GDB lets the program run on.
    if (packet.starts_with("qRcmd,"))
        return monitor(packet.substr(packet.find(',') + 1));
    if (packet.starts_with("vKill"))
        end_ = End::Killed;
    else if (packet == "QStartNoAckMode")
        acknowledges_ = false;
    else
        return unsupported;
    return ok;
}

Stub::Answer Stub::monitor(std::string_view hex) {
    const Bytes bytes = bytesOf(hex).value_or(Bytes());
    const std::string command(trimmed(std::string(bytes.begin(), bytes.end())));
    std::string text = "The monitor commands are reset and time.\n";
    if (command == "reset" || command == "reset halt") {
        target_.reset();
        text = "The board and the display have restarted. Now type: maintenance flush register-cache\n";
    } else if (command == "time") {
        const Crystal& crystal = target_.board().crystal();
        const avr::Cycle cycle = target_.board().chip().cycle();
        text = "Cycle " + std::to_string(crystal.cyclesCountedAt(cycle)) + ", " +
               secondsText(crystal.timeOf(cycle) - crystal.countsFrom) + "\n";
    }
    send("O" + hexOf(Bytes(text.begin(), text.end())));
    return ok;
}

Stub::Answer Stub::run(Direction direction, bool isSingleStep, std::string_view address) {
    if (!address.empty()) {
        const std::uint64_t start = takeNumber(address, ';').value_or(Program::flashSize);
        if (start >= Program::flashSize)
            return outOfRange;
        target_.poke({Poke::Space::ProgramCounter, static_cast<std::uint16_t>(start / 2)});
    }
    target_.run(direction, isSingleStep ? stopConditionOfStep(target_.board(), StepKind::Into,
                                                              StepGranularity::Instruction)
                                        : StopCondition());
    isRunning_ = true;
    return std::nullopt;
}

std::string Stub::readAllRegisters() const {
    std::string text;
    for (unsigned number = 0; number < registerCount; ++number)
        text += hexOf(readRegister(target_.board().chip(), number));
    return text;
}

std::string Stub::writeAllRegisters(std::string_view hex) {
    const std::optional<Bytes> all = bytesOf(hex);
    if (!all || 2 * all->size() != readAllRegisters().size())
        return malformed;
    auto next = all->begin();
    for (unsigned number = 0; number < registerCount; ++number) {
        const Bytes present = readRegister(target_.board().chip(), number);
        const Bytes value(next, next + std::ssize(present));
        next += std::ssize(present);
        if (value != present && !writeRegister(target_, number, value))
            return outOfRange;
    }
    return ok;
}

std::string Stub::writeOneRegister(std::string_view arguments) {
    const std::optional<std::uint64_t> number = takeNumber(arguments, '=');
    const std::optional<Bytes> value = bytesOf(arguments);
    if (!number || !value)
        return malformed;
    return *number < registerCount && writeRegister(target_, *number, *value) ? ok : outOfRange;
}

std::string Stub::read(std::string_view arguments) const {
    const std::optional<std::uint64_t> address = takeNumber(arguments, ',');
    const std::optional<std::uint64_t> size = takeNumber(arguments, ';');
    if (!address || !size)
        return malformed;
    const Bytes bytes =
        readMemory(target_.board().chip(), *address, std::min<std::uint64_t>(*size, longestPacket / 2));
    return bytes.empty() ? outOfRange : hexOf(bytes);
}

std::string Stub::write(std::string_view arguments, bool isBinary) {
    const std::optional<std::uint64_t> address = takeNumber(arguments, ',');
    const std::optional<std::uint64_t> size = takeNumber(arguments, ':');
    std::optional<Bytes> bytes = isBinary ? std::nullopt : bytesOf(arguments);
    if (const std::optional<std::string> data = isBinary ? unescaped(arguments) : std::nullopt)
        bytes.emplace(data->begin(), data->end());
    if (!address || !bytes || size != bytes->size())
        return malformed;
    return writeMemory(target_, *address, *bytes) ? ok : outOfRange;
}

std::string Stub::changeBreakpoint(std::string_view arguments, bool isSet) {
    constexpr std::uint64_t firstWatchType = 2, lastType = 4;
    constexpr std::size_t mostWatchpoints = 32;
    const std::optional<std::uint64_t> type = takeNumber(arguments, ',');
    const std::optional<std::uint64_t> address = takeNumber(arguments, ',');
    const std::optional<std::uint64_t> size = takeNumber(arguments, ';');
    if (!type || !address || !size)
        return malformed;
    if (*type > lastType)
        return unsupported;
    if (*type < firstWatchType) {
        // `break *0x10` comes as an address in RAM.
        if ((*address & ~Program::dataStart) >= Program::flashSize)
            return outOfRange;
        breakpoints_.code[(*address & ~Program::dataStart) / 2] = isSet;
    } else {
        const std::uint64_t offset = *address - Program::dataStart;
        if (offset >= avr::dataSize || *size == 0 || *size > avr::dataSize - offset)
            return outOfRange;
        const Watchpoint watch{static_cast<std::uint16_t>(offset), static_cast<std::uint16_t>(*size),
                               static_cast<Watchpoint::Kind>(*type - firstWatchType)};
        std::erase(breakpoints_.data, watch);
        if (isSet && breakpoints_.data.size() == mostWatchpoints)
            return outOfRange;
        if (isSet)
            breakpoints_.data.push_back(watch);
    }
    target_.setBreakpoints(breakpoints_);
    return ok;
}

} // namespace serialglow::gdb
