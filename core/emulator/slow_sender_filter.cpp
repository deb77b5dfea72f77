#include "core/emulator/slow_sender_filter.h"

#include "core/emulator/slower_sender.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace serialglow {
namespace {

using Ratios = SlowSenderFilter::Ratios;

/// Nearer rates allow almost every byte.
constexpr double smallestRatio = 1.3;
/// From about here on, each of the sender's bits fills two of ours, and few bytes are possible.
constexpr double doubleRatio = 1.9;
/// From here on, only 00 and one other byte are possible.
constexpr double twoValuesRatio = 4.3;
/// From here on, every byte is 00.
constexpr double zerosRatio = 9;
constexpr auto shortestPause = 50ms;
/// A delay in the computer can cut one burst into two odd ones. So proof takes three of those, or one before
/// a pause that is too long for such a delay.
constexpr int scoreOfProof = 5;
/// An LCD's glyphs or bars can be this many similar bytes in a row.
constexpr std::size_t longestIntendedRun = 200;

/// A frame may come with a command before it, and with a byte too many.
bool isLongerThanFrame(int burst, int frameLength) {
    return burst > frameLength + 2;
}

double ratioAt(std::size_t index) {
    return smallestRatio *
           std::pow(zerosRatio / smallestRatio, static_cast<double>(index) / (Ratios().size() - 1));
}

Ratios ratiosFrom(double least) {
    Ratios ratios;
    for (std::size_t index = 0; index < ratios.size(); ++index)
        ratios[index] = ratioAt(index) >= least;
    return ratios;
}

const Ratios& ratiosThatCause(std::uint8_t byte) {
    static const auto table = [] {
        std::array<Ratios, 256> ratios{};
        for (std::size_t index = 0; index < Ratios().size(); ++index) {
            const SlowerSender sender(ratioAt(index));
            // Near 1.5, each edge can fall on either side of a sample, and almost every byte is possible.
            if (sender.placesOfEdges() > 6 || (sender.canCause(0xFF) && sender.canCause(0xFE)))
                continue;
            for (std::size_t each = 0; each < ratios.size(); ++each)
                ratios[each][index] = sender.canCause(static_cast<std::uint8_t>(each));
        }
        return ratios;
    }();
    return table[byte];
}

double largestOf(const Ratios& ratios) {
    std::size_t index = ratios.size() - 1;
    while (index > 0 && !ratios[index])
        --index;
    return ratioAt(index);
}

Warning slowSenderWarning(double ratio, const LineFormat& line) {
    const char* finding = "These bytes come from a sender that is slower than the display's ";
    const char* causes = "check the fuses, the crystal and UBRR.";
    if (ratio > zerosRatio - 0.5) {
        finding = "Every byte arrives as 00, so the sender is much slower than the display's ";
        causes = "check the fuses first: a new chip ignores its crystal and runs at 1 MHz.";
    } else if (ratio > doubleRatio && ratio < 2.2) {
        finding = "These bytes come from a sender at about half of the display's ";
        causes = "check UBRR and U2X.";
    }
    return {&warnings::baudMismatch,
            {},
            finding + baudText(line) + " baud. On an ATmega32, " + causes +
                " On a serial port, --find-baud or Find rate measures the true rate."};
}

bool isDisplaysOwn(const Warning& warning) {
    return std::ranges::count(warnings::common, warning.kind) == 0;
}

} // namespace

void SlowSenderFilter::noteByte(std::uint8_t byte, Instant now, Advice advice, const DisplaySpec& spec) {
    constexpr int misfitsThatEndIt = 6;
    static const Ratios plainRatios = ratiosFrom(doubleRatio);
    advice_ = advice;
    const Ratios& fitting = ratiosThatCause(byte);
    const Duration pause = now - std::exchange(lastByteAt_, now);
    const bool followsPause = pause >= shortestPause;
    // The end of a burst at the right rate may fit by chance, and must not be mixed with the next burst.
    const bool fits = (run_.ratios & fitting).any() && !(followsPause && run_.startsInRightBurst && !isSlow_);
    if (isSlow_) { // One byte of noise must not bring the advice back.
        misfits_ = fits ? std::max(0, misfits_ - 1) : misfits_ + 2;
        if (misfits_ < misfitsThatEndIt)
            return;
        restart();
    } else if (!fits) {
        misfits_ = std::min(misfits_ + 1, misfitsThatEndIt);
        mustRelease_ = true;
        run_ = {};
        if (hasSeenRightRate()) {
            run_.ratios = plainRatios;
            run_.startsInRightBurst = !followsPause;
            isReported_ = false;
        }
    } else if (run_.length >
               2 * longestIntendedRun) { // A byte of noise at its start may hide the true ratio.
        run_ = {.ratios = plainRatios};
        release();
    }
    notePause(pause, spec.frameLength);
    run_.ratios &= fitting;
    run_.values.set(byte);
    run_.recent[run_.length++ % run_.recent.size()] = byte;
    run_.isBurstZeros = run_.isBurstZeros && byte == 0;
    run_.burstLength = std::min(run_.burstLength + 1, 1'000'000);
    run_.hasLongBurst = run_.hasLongBurst || isLongerThanFrame(run_.burstLength, spec.frameLength);
}

void SlowSenderFilter::notePause(Duration pause, int frameLength) {
    if (pause < shortestPause)
        return;
    const int burst = std::exchange(run_.burstLength, 0);
    // A very long burst may be part of a stream that the computer has interrupted.
    const bool counts =
        frameLength > 0 && isLongerThanFrame(burst, frameLength) && (burst <= 64 || run_.hasComplaint);
    if (!std::exchange(run_.isBurstZeros, true))
        run_.oddBurstScore = 0;
    else if (counts && burst % frameLength == 0)
        run_.oddBurstScore = std::max(0, run_.oddBurstScore - 1);
    else if (counts)
        run_.oddBurstScore = pause > 3s ? scoreOfProof : std::min(run_.oddBurstScore + 2, scoreOfProof);
}

void SlowSenderFilter::stopWaiting(Instant now, const DisplaySpec& spec) {
    notePause(now - lastByteAt_, spec.frameLength);
    if (hasWaitingWarnings() && !provenRatio(spec))
        release();
}

/// The first byte or two may be cut off, or come from a board that is being switched on.
bool SlowSenderFilter::hasSeenRightRate() const {
    return misfits_ > 2;
}

void SlowSenderFilter::restart() {
    run_ = {};
    misfits_ = 0;
    isSlow_ = isReported_ = false;
    mustRelease_ = true;
}

/// A slower sender turns one command into twice as many bytes or more, so it repeats only after that many.
bool SlowSenderFilter::looksLikeRepeatedCommand() const {
    constexpr std::ptrdiff_t longestCommand = 9;
    auto bytes = run_.recent;
    std::rotate(bytes.begin(), bytes.begin() + static_cast<std::ptrdiff_t>(run_.length % bytes.size()),
                bytes.end());
    for (std::ptrdiff_t period = 1; period <= longestCommand; ++period) {
        if (std::equal(bytes.begin() + period, bytes.end(), bytes.begin()))
            return true;
    }
    return false;
}

std::optional<double> SlowSenderFilter::provenRatio(const DisplaySpec& spec) const {
    constexpr std::size_t shortestRun = 10;
    if (run_.length < shortestRun || run_.ratios.none())
        return std::nullopt;
    if (run_.oddBurstScore == scoreOfProof)
        return zerosRatio;
    const std::size_t values = run_.values.count();
    // Bytes that the display accepts are probably intended, unless they are very many or very varied.
    if (!run_.hasComplaint && ((spec.onGarbage != OnGarbage::ShowsIt && values < 12) ||
                               (hasSeenRightRate() && run_.length < longestIntendedRun)))
        return std::nullopt;
    const bool isFull = run_.length >= run_.recent.size();
    const auto zeros = static_cast<std::size_t>(std::ranges::count(run_.recent, 0));
    if (isFull && zeros == run_.recent.size())
        return spec.frameLength == 0 ? std::optional(zerosRatio) : std::nullopt;

    const double ratio = largestOf(run_.ratios);
    if (ratio < doubleRatio)
        return isFull && values >= 8 ? std::optional(ratio) : std::nullopt;
    if (spec.frameLength > 0 && !run_.hasLongBurst)
        return std::nullopt;
    // The clock's 80, with the digits 1 and 4 from the usual table, also fits half the rate.
    const bool hasTypicalValues = ratio >= twoValuesRatio || (values >= 3 && (run_.values >> 0x81).any());
    const bool isVaried = zeros * 4 < run_.recent.size() * 3 && !looksLikeRepeatedCommand();
    return values >= 6 || (isFull && hasTypicalValues && isVaried) ? std::optional(ratio) : std::nullopt;
}

void SlowSenderFilter::apply(std::vector<Warning>& warnings, const DisplaySpec& spec,
                             const LineFormat& line) {
    constexpr std::size_t mostWaiting = 64;
    run_.hasComplaint = run_.hasComplaint || std::ranges::any_of(warnings, isDisplaysOwn);
    if (waiting_.size() >= mostWaiting)
        release();
    std::vector<Warning> released;
    if (std::exchange(mustRelease_, false))
        released.swap(waiting_);
    if (const std::optional<double> ratio = isSlow_ ? std::nullopt : provenRatio(spec)) {
        run_.ratios = ratiosFrom(*ratio * 0.85) & (*ratio < zerosRatio ? run_.ratios : Ratios().set());
        isSlow_ = true;
        misfits_ = 0;
        waiting_.clear();
        if (!isReported_ && advice_ != Advice::Never)
            warnings.push_back(slowSenderWarning(*ratio, line));
    }
    const bool waits = advice_ == Advice::MayWait && run_.length > 0 && run_.ratios.any() && !run_.hasWaited;
    const bool drops = isSlow_ || advice_ >= Advice::Never;
    if (waits && !drops)
        std::ranges::copy_if(warnings, std::back_inserter(waiting_), isDisplaysOwn);
    if (waits || drops)
        std::erase_if(warnings, isDisplaysOwn);
    warnings.insert(warnings.begin(), released.begin(), released.end());
}

} // namespace serialglow
