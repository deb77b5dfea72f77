#include "core/rfc2217/com_port.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace serialglow {
namespace {

/// The client's. The server's are 100 more.
enum ComCommand : std::uint8_t {
    Signature,
    SetBaudRate,
    SetDataSize,
    SetParity,
    SetStopSize,
    SetControl,
    NotifyLineState,
    NotifyModemState,
    Suspend,
    Resume,
    SetLineStateMask,
    SetModemStateMask,
    PurgeData
};

/// The values of SET-CONTROL.
enum ComControl : std::uint8_t {
    AskOutboundFlow,
    NoFlow,
    XonFlow,
    HardwareFlow,
    AskBreak,
    BreakOn,
    BreakOff,
    AskDtr,
    DtrOn,
    DtrOff,
    AskRts,
    RtsOn,
    RtsOff,
    AskInboundFlow,
    NoInboundFlow,
    XonInboundFlow,
    HardwareInboundFlow,
    DcdFlow,
    DtrInboundFlow,
    DsrFlow
};

enum ModemBit : std::uint8_t { DeltaCts = 1, Cts = 16, Dsr = 32, Dcd = 128 };
enum LineBit : std::uint8_t { ParityErrorBit = 4, FramingErrorBit = 8, TransmitterEmpty = 32 | 64 };

/// From code 1 on.
constexpr std::array parities{Parity::None, Parity::Odd, Parity::Even, Parity::Mark, Parity::Space};
constexpr std::size_t mostUnread = 1U << 16;

} // namespace

ComPort::ComPort(bool cts)
    : outboundFlow_(NoFlow), inboundFlow_(NoInboundFlow), break_(BreakOff), dtr_(DtrOn), rts_(RtsOn),
      cts_(cts), answers_(telnet_.greet()) {}

LineFormat ComPort::format() const {
    // A receiver looks at the first stop bit only, so 1.5 of them may count as 2.
    return {baud_ ? *baud_ : usual_.baud, dataBits_ ? *dataBits_ : usual_.dataBits,
            parity_ ? parities.at(*parity_ - 1) : usual_.parity,
            stopBits_ ? std::min<int>(*stopBits_, 2) : usual_.stopBits};
}

bool ComPort::isFlowStopped() const {
    return outboundFlow_ == HardwareFlow && !cts_;
}

void ComPort::take(std::span<const std::uint8_t> stream, Instant now, Uart& uart) {
    using Found = telnet::Server::Found;
    for (const std::uint8_t byte : stream) {
        const Found found = telnet_.take(byte, answers_);
        if (found == Found::Data) {
            commandsWithoutData_ = 0;
            if (break_ == BreakOff) // Or else the line stays low.
                uart.transmit({static_cast<std::uint8_t>(byte & ((1U << format().dataBits) - 1))});
        }
        if (found == Found::Nothing || found == Found::Data)
            continue;
        if (now - countedFrom_ >= 1s) {
            countedFrom_ = now;
            commandsWithoutData_ = 0;
        }
        if (++commandsWithoutData_ > 20'000)
            throw telnet::Violation(
                "it sent more than the limit of 20,000 commands in a second, and no data");
        uart.beforeCommand();
        const bool isForUs =
            found == Found::Subnegotiation && telnet_.subnegotiation().front() == telnet::comPortOption;
        if (found == Found::Break)
            uart.transmit({0, LineError::Framing});
        else if (isForUs)
            takeCommand(uart);
        if ((isForUs || telnet_.hasAgreed(telnet::comPortOption)) && !std::exchange(isInUse_, true))
            isModemStateDue_ = true;
        if (answers_.size() > 4 * mostUnread)
            throw telnet::Violation("it left more than the limit of 256 KiB of answers unread");
    }
}

void ComPort::takeCommand(Uart& uart) {
    const std::span<const std::uint8_t> words = std::span(telnet_.subnegotiation()).subspan(1);
    if (words.empty())
        throw telnet::Violation("a COM port command has no code");
    const std::uint8_t command = words[0];
    const bool needsValue = (command >= SetBaudRate && command <= SetControl) ||
                            (command >= SetLineStateMask && command <= PurgeData);
    if (needsValue && words.size() != (command == SetBaudRate ? 5U : 2U))
        throw telnet::Violation("the COM port command " + std::to_string(command) + " has a value of " +
                                counted(std::ssize(words) - 1, "byte"));
    std::uint32_t value = 0;
    for (const std::uint8_t byte : words.subspan(1))
        value = value << 8 | byte;
    settingCount_ += needsValue && value != 0 ? 1 : 0;
    // A value of 0 is only a query, and so is a value that the port does not support. The answer is the value
    // in effect.
    const auto setWithin = [&](std::optional<std::uint8_t>& setting, unsigned least, std::size_t most,
                               std::int64_t usual) {
        if (value >= least && value <= most)
            setting = value;
        answer(command, setting.value_or(usual));
    };
    switch (command) {
    case Signature:
        if (constexpr std::string_view name = "SerialGlow"; words.size() == 1)
            answer(command, Bytes(name.begin(), name.end()));
        return;
    case SetBaudRate: {
        baud_ = value != 0 ? value : baud_;
        const auto baud = static_cast<std::uint32_t>(std::llround(format().baud));
        const auto part = [&](int shift) { return static_cast<std::uint8_t>(baud >> shift); };
        return answer(command, std::array{part(24), part(16), part(8), part(0)});
    }
    case SetDataSize:
        return setWithin(dataBits_, 5, 8, usual_.dataBits);
    case SetParity:
        return setWithin(parity_, 1, parities.size(),
                         std::ranges::find(parities, usual_.parity) - parities.begin() + 1);
    case SetStopSize:
        return setWithin(stopBits_, 1, 3, usual_.stopBits);
    case SetControl:
        return answer(command, control(words[1], uart));
    case NotifyLineState: // The RFC has these two go one way only, but clients poll with them.
        return answer(command, TransmitterEmpty);
    case NotifyModemState:
        return answer(command, modemState() & ~DeltaCts);
    case Suspend:
    case Resume:
        isSuspended_ = command == Suspend;
        return;
    case SetLineStateMask:
    case SetModemStateMask:
        return answer(command, (command == SetLineStateMask ? lineMask_ : modemMask_) = words[1]);
    case PurgeData:
        if (value == 1 || value == 3)
            received_.clear();
        uart.purge(value == 1 || value == 3, value == 2 || value == 3);
        return answer(command, value <= 3 ? value : 0);
    default:
        return;
    }
}

std::uint8_t ComPort::control(std::uint8_t request, Uart& uart) {
    const auto set = [&](std::uint8_t& state, std::uint8_t question) {
        return request == question ? state : state = request;
    };
    if (request == BreakOn && break_ == BreakOff)
        uart.transmit({0, LineError::Framing});
    if (request >= NoFlow && request <= HardwareFlow) // These are for both directions.
        inboundFlow_ = request - NoFlow + NoInboundFlow;
    if (request <= HardwareFlow || request == DcdFlow || request == DsrFlow)
        return set(outboundFlow_, AskOutboundFlow);
    if (request <= BreakOff)
        return set(break_, AskBreak);
    if (request <= DtrOff)
        return set(dtr_, AskDtr);
    if (request <= RtsOff)
        return set(rts_, AskRts);
    return request <= DtrInboundFlow ? set(inboundFlow_, AskInboundFlow) : outboundFlow_;
}

void ComPort::answer(std::uint8_t command, std::span<const std::uint8_t> value) {
    Bytes words(2 + value.size());
    words[0] = telnet::comPortOption;
    words[1] = command + 100;
    std::ranges::copy(value, words.begin() + 2);
    telnet::appendSubnegotiation(answers_, words);
}

void ComPort::answer(std::uint8_t command, unsigned value) {
    answer(command, std::array{static_cast<std::uint8_t>(value)});
}

std::uint8_t ComPort::modemState() const {
    return Dsr | Dcd | (cts_ ? Cts : 0) | (ctsHasChanged_ ? DeltaCts : 0);
}

void ComPort::receive(std::span<const std::uint8_t> bytes) {
    if (received_.size() < mostUnread)
        telnet::appendData(received_, bytes);
}

void ComPort::noteError(LineError error) {
    lineErrors_ |= error == LineError::Parity ? ParityErrorBit : FramingErrorBit;
}

void ComPort::setCts(bool on) {
    if (std::exchange(cts_, on) != on && isInUse_)
        ctsHasChanged_ = isModemStateDue_ = true;
}

/// The modem and line states are encoded only now, so that they cannot pile up for a host that does not read.
Bytes ComPort::takeOutput() {
    if (isSuspended_)
        return {};
    if (std::exchange(isModemStateDue_, false) && (modemState() & modemMask_) != 0)
        answer(NotifyModemState, modemState() & modemMask_);
    ctsHasChanged_ = false;
    if (const unsigned errors = std::exchange(lineErrors_, 0) & lineMask_; errors != 0)
        answer(NotifyLineState, errors);
    answers_.insert(answers_.end(), received_.begin(), received_.end());
    received_.clear();
    return std::exchange(answers_, {});
}

} // namespace serialglow
