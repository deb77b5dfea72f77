#pragma once

#include "core/emulator/display_spec.h"

#include <bitset>

namespace serialglow {

/// When a display's own warnings about a character are reported.
enum class Advice : std::uint8_t {
    AtOnce,
    /// They wait while the bytes could be a slower sender's. The caller must end that wait in good time, with
    /// `Emulator::releaseWarnings`.
    MayWait,
    Never, ///< The caller knows why the bytes are wrong, such as a wrong rate, and reports that itself.
    /// Like `Never`, and a damaged character gives no warning either, because nobody meant to send one.
    NotEvenLineErrors,
};

/// Recognises a slower sender from its bytes alone, because many adapters flag no framing errors. It then
/// raises `baud-mismatch`, and removes the display's own warnings, whose advice would mislead.
///
/// The filter follows a run of bytes that all fit one slower rate. That is not yet proof, because a dark
/// clock or a wrong table of digits can fit too. `provenRatio` has the further conditions.
class SlowSenderFilter {
public:
    /// Call this before the display gets the byte.
    void noteByte(std::uint8_t byte, Instant now, Advice advice, const DisplaySpec& spec);
    /// Call this instead for a character from a simulated board, which knows its rate.
    void setAdvice(Advice advice) { advice_ = advice; }
    /// The display has dropped a part of a command, which need not be worth a warning.
    void noteDroppedCommand() { run_.hasComplaint = true; }
    /// A link has reported the wrong rate more exactly than this filter could.
    void noteReported() { isReported_ = true; }
    /// Edits the warnings of one event.
    void apply(std::vector<Warning>& warnings, const DisplaySpec& spec, const LineFormat& line);

    /// The next `apply` decides with the bytes so far: it adds either `baud-mismatch` or the waiting
    /// warnings.
    void stopWaiting(Instant now, const DisplaySpec& spec);
    /// Forgets the bytes so far. The next `apply` adds the waiting warnings.
    void restart();
    bool hasWaitingWarnings() const { return !waiting_.empty(); }
    bool isSenderSlow() const { return isSlow_; }

    /// A bit for each ratio of two rates that the filter tries, from the smallest ratio up.
    using Ratios = std::bitset<128>;

private:
    struct Run {
        Ratios ratios = Ratios().set();
        std::bitset<256> values;
        std::array<std::uint8_t, 24> recent{}; // A ring, indexed by `length`.
        std::size_t length = 0;
        int burstLength = 0;
        bool isBurstZeros = true;
        // 2 for each long burst of 00 that is no whole number of frames, and -1 for each that is.
        int oddBurstScore = 0;
        bool hasLongBurst = false;
        bool startsInRightBurst = false;
        bool hasComplaint = false;
        bool hasWaited = false;
    };

    /// The next `apply` adds the waiting warnings, and no more will wait in this run of bytes.
    void release() { mustRelease_ = run_.hasWaited = true; }
    void notePause(Duration pause, int frameLength);
    bool hasSeenRightRate() const;
    std::optional<double> provenRatio(const DisplaySpec& spec) const;
    bool looksLikeRepeatedCommand() const;

    Run run_;
    Instant lastByteAt_;
    Advice advice_ = Advice::AtOnce;
    int misfits_ = 0; // Bytes that fit no slower rate together with those before them.
    bool isSlow_ = false;
    bool isReported_ = false;
    bool mustRelease_ = false;
    std::vector<Warning> waiting_;
};

} // namespace serialglow
