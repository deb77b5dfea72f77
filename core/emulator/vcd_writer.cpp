#include "core/emulator/vcd_writer.h"

#include "core/emulator/wire.h"

#include <algorithm>
#include <bit>

namespace serialglow {
namespace {

constexpr int lineSignals = 2;
constexpr int pinSignals = 32;

/// No finer than it must be, as sigrok makes a sample of every tick. A bit gets at least eight.
Duration tickFor(const VcdWriter::Setup& setup) {
    Duration tick = setup.hasPins ? 100ns : 1000ns;
    while (setup.line.timeOfBits(1) < 8 * tick)
        tick /= 10;
    return tick;
}

/// Letters only, as some readers stumble over $ and #.
char codeOf(int signal) {
    return static_cast<char>(signal < 26 ? 'A' + signal : 'a' + signal - 26);
}

std::string nameOfSignal(int signal) {
    const int pin = signal - lineSignals;
    if (pin < 0)
        return signal == 0 ? "rx" : "tx";
    return {'P', static_cast<char>('A' + pin / 8), static_cast<char>('0' + pin % 8)};
}

} // namespace

VcdWriter::VcdWriter(const Setup& setup) : setup_(setup), tick_(tickFor(setup)), writtenUntil_(setup.origin) {
    const int count = lineSignals + (setup.hasPins ? pinSignals : 0);
    text_ = "$version SerialGlow $end\n$comment The display runs at " + baudText(setup.line) + " " +
            framingText(setup.line) + " $end\n$timescale " +
            (tick_ == 1us ? "1 us" : std::to_string(tick_.count()) + " ns") +
            " $end\n$scope module serialglow $end\n";
    for (int signal = 0; signal < count; ++signal)
        text_ += std::string("$var wire 1 ") + codeOf(signal) + " " + nameOfSignal(signal) + " $end\n";
    text_ += "$upscope $end\n$enddefinitions $end\n#0\n";
    for (int signal = 0; signal < count; ++signal)
        text_ += {signal < lineSignals ? '1' : '0', codeOf(signal), '\n'};
    // A decoder must see the line idle before a start bit.
    changedInTick_ = levels_;
    rx_.idleFrom = tx_.idleFrom = setup.origin + setup.line.timeOfBits(1);
}

void VcdWriter::addEvent(const DisplayEvent& event) {
    constexpr std::size_t mostWaiting = 1 << 16;
    writeUntil(event.at);
    if (settings_ != event.settings) {
        settings_ = event.settings;
        setup_.line = settings_->line();
    }
    if (event.startsRun()) { // The board may have been detached for a scenario.
        hearsBoard_ = false;
        board_.toDisplay = true;
        writeLevels(event.at);
    }
    const bool isDrawn = event.character && !(hearsBoard_ && event.sender == Sender::Program);
    if (isDrawn)
        draw(rx_, *event.character, event.at);
    for (const Reply& reply : event.replies) {
        if (!reply.isLost())
            draw(tx_, {reply.byte}, isDrawn ? rx_.idleFrom : event.at);
    }
    // A pty can take bytes much faster than the line would.
    for (const Queue* queue : {&rx_, &tx_}) {
        if (queue->edges.size() > mostWaiting)
            writeUntil(queue->edges[mostWaiting / 2]);
    }
}

void VcdWriter::draw(Queue& queue, UartChar character, Instant notBefore) {
    LineFormat line = setup_.line;
    const Instant start = std::max({notBefore, queue.idleFrom, writtenUntil_});
    queue.idleFrom = start + line.timeOfCharacters(1);
    if (character.error == LineError::Parity && line.parity != Parity::None)
        line.parity = parityBit(character.byte & ((1U << line.dataBits) - 1), line.parity) ? Parity::Space
                                                                                           : Parity::Mark;
    character_.clear();
    appendCharacter(character_, character.byte, line, start);
    if (character.error != LineError::None &&
        line == setup_.line) { // The line is low where the stop bit should be.
        const Instant stopBit = start + line.timeOfBits(line.bitsPerCharacter() - line.stopBits);
        character_.back() == stopBit ? character_.pop_back() : character_.push_back(stopBit);
        character_.push_back(queue.idleFrom);
        queue.idleFrom += line.timeOfBits(1);
    }
    queue.edges.insert(queue.edges.end(), character_.begin(), character_.end());
}

void VcdWriter::addPins(const PinLevels& levels) {
    writeUntil(levels.at);
    hearsBoard_ = true;
    board_ = levels;
    writeLevels(levels.at);
}

void VcdWriter::writeUntil(Instant time) {
    const auto nextOf = [](const Queue& queue) {
        return queue.edges.empty() ? Instant::max() : queue.edges.front();
    };
    for (;;) {
        Queue& queue = nextOf(rx_) <= nextOf(tx_) ? rx_ : tx_;
        const Instant at = nextOf(queue);
        if (at > time)
            return;
        queue.edges.pop_front();
        queue.isHigh = !queue.isHigh;
        writeLevels(at);
    }
}

void VcdWriter::writeLevels(Instant at) {
    const std::uint64_t levels = (rx_.isHigh && board_.toDisplay ? 1U : 0U) | (tx_.isHigh ? 2U : 0U) |
                                 (setup_.hasPins ? std::uint64_t{board_.pins} << lineSignals : 0);
    const std::uint64_t changed = std::exchange(levels_, levels) ^ levels;
    if (changed == 0)
        return;
    writtenUntil_ = std::max(writtenUntil_, at);
    std::int64_t tick = (writtenUntil_ - setup_.origin) / tick_;
    if (tick == lastTick_ && (changed & changedInTick_) != 0)
        ++tick; // A pulse of one cycle must not vanish.
    if (tick > lastTick_) {
        text_ += "#" + std::to_string(lastTick_ = tick) + "\n";
        changedInTick_ = 0;
    }
    changedInTick_ |= changed;
    for (std::uint64_t rest = changed; rest != 0; rest &= rest - 1) {
        const int signal = std::countr_zero(rest);
        text_ += {(levels >> signal & 1) != 0 ? '1' : '0', codeOf(signal), '\n'};
    }
}

void VcdWriter::finish(Instant end) {
    end = std::max({end, rx_.idleFrom, tx_.idleFrom});
    writeUntil(end);
    // A little more, for a decoder that has to see the last stop bit out.
    text_ +=
        "#" +
        std::to_string(std::max(lastTick_ + 1, (end + setup_.line.timeOfBits(1) - setup_.origin) / tick_)) +
        "\n";
}

} // namespace serialglow
