#pragma once

#include "app/window/controller/warning_log.h"

namespace serialglow {

/// Picks the one warning that is worth a place under the display: the likeliest cause, while it holds.
class TopWarning {
public:
    void apply(const Update& update);
    /// Whether what is left of a symptom or a hint is only that people have yet to read it.
    bool isOver() const { return hasRecovered_ && passing_; }
    void forgetWhatIsOver();
    void dismiss();
    /// Forgets those of a future that was given up.
    void keepOnly(const WarningLog& log);

    /// Null if there is none.
    const Warning* warning() const;
    bool hidesMistakes() const { return mistakes_ > (mismatch_ ? 0 : 1); }

private:
    std::optional<Warning> mismatch_; // Everything else follows from a wrong rate.
    std::optional<Warning> firstMistake_;
    std::optional<Warning> passing_;
    int mistakes_ = 0;
    bool hasRecovered_ = false;
    bool wasMismatched_ = false;
    LineFormat line_;
};

} // namespace serialglow
