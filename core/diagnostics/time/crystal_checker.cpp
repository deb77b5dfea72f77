#include "core/diagnostics/time/crystal_checker.h"

#include "core/emulator/board_setup.h"

#include <cmath>

namespace serialglow {
namespace {

/// The first line that defines F_CPU.
std::optional<SourceLine> definitionOfCpuHz(const DebugInfo& debug) {
    for (const DebugInfo::File& file : debug.files) {
        const WordSpan words = file.words ? file.words->all() : WordSpan();
        for (std::size_t at = 1; at < words.size(); ++at) {
            if (sameWord(words[at].text, "F_CPU") &&
                (words[at - 1].text == "define" || sameWord(words[at - 1].text, "equ")))
                return SourceLine{file.name, words[at].line};
        }
    }
    return std::nullopt;
}

} // namespace

CrystalChecker::CrystalChecker(CheckContext& context, std::optional<std::int64_t> statedHz)
    : context_(context) {
    const std::int64_t hertz = context.crystal.hertz;
    // Some programs round 11059200 to 11059000.
    if (statedHz && BoardSetup::isCrystal(*statedHz) && std::abs(*statedHz - hertz) > hertz / 1000) {
        wrongHz_ = *statedHz;
        due_ = context.crystal.timeOf(context.startedAt) + CheckContext::longestRun;
    }
}

std::optional<int> CrystalChecker::onWrongRate(const avr::UsartSetup& setup, Instant at) {
    for (const int baud : {1200, 2400, 4800, 9600, 19'200, 38'400, 57'600, 115'200}) {
        // A program may round the quotient or cut it.
        const double quotient = static_cast<double>(wrongHz_) / ((setup.doubleSpeed ? 8.0 : 16.0) * baud);
        if (wrongHz_ != 0 &&
            (setup.ubrr() + 1.0 == std::floor(quotient) || setup.ubrr() + 1.0 == std::round(quotient))) {
            report(true, at);
            return baud;
        }
    }
    return std::nullopt;
}

void CrystalChecker::onWrongSecond(double seconds, double error, Instant at) {
    const double expected = static_cast<double>(wrongHz_) / context_.crystal.hertz;
    if (wrongHz_ != 0 && std::abs(seconds - expected) <= error + 0.03 * expected)
        report(true, at);
}

void CrystalChecker::report(bool hasShownHarm, Instant at) {
    const WarningKind& kind = warnings::fCpuMismatch.given(hasShownHarm);
    const bool isHintDue = std::exchange(due_, Instant::max()) != Instant::max();
    if (hasShownHarm ? context_.mistakes.has(kind) : !isHintDue)
        return;
    const std::string hertz = std::to_string(context_.crystal.hertz);
    context_.mistakes.raise(
        {kind, std::nullopt}, at,
        "F_CPU is " + std::to_string(wrongHz_) + ", but the board's crystal has " + hertz +
            " Hz. So every delay, timer and baud rate that is computed from F_CPU runs too " +
            (wrongHz_ < context_.crystal.hertz ? "fast" : "slow") + ". For this board, set F_CPU to " +
            hertz + ". If your board really has the other crystal, give --cpu-hz auto.",
        definitionOfCpuHz(context_.symbolizer.debug()));
}

} // namespace serialglow
