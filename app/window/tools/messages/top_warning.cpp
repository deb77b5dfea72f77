#include "app/window/tools/messages/top_warning.h"

namespace serialglow {

void TopWarning::apply(const Update& update) {
    if (update.restarted)
        dismiss();
    if (const LineFormat line = update.settings->line(); std::exchange(line_, line) != line)
        mismatch_.reset();
    if (std::exchange(wasMismatched_, update.status.link.isMismatched) && !wasMismatched_)
        mismatch_.reset();
    for (const WarningCount& each : update.warnings) {
        const Warning& warning = each.latest;
        if (warning.kind == &warnings::baudMismatch) {
            mismatch_ = warning;
        } else if (WarningLog::rankOf(warning) == WarningLog::Rank::Cause) {
            firstMistake_ = firstMistake_.value_or(warning);
            ++mistakes_;
        } else {
            passing_ = warning;
        }
    }
    hasRecovered_ = update.recovered || (hasRecovered_ && update.warnings.empty());
}

void TopWarning::forgetWhatIsOver() {
    if (hasRecovered_)
        passing_.reset();
}

void TopWarning::keepOnly(const WarningLog& log) {
    for (std::optional<Warning>* each : {&mismatch_, &firstMistake_, &passing_}) {
        if (*each && log.entryOf(**each) == nullptr)
            each->reset();
    }
    const auto mistakes = std::ranges::count_if(log.entries(), [](const WarningLog::Entry& entry) {
        return entry.rank == WarningLog::Rank::Cause && entry.total.latest.isFirmwareMistake();
    });
    mistakes_ = std::min(mistakes_, static_cast<int>(mistakes));
}

void TopWarning::dismiss() {
    mismatch_ = firstMistake_ = passing_ = std::nullopt;
    mistakes_ = 0;
}

const Warning* TopWarning::warning() const {
    for (const std::optional<Warning>* each : {&mismatch_, &firstMistake_, &passing_}) {
        if (*each)
            return &**each;
    }
    return nullptr;
}

} // namespace serialglow
