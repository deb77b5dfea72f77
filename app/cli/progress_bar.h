#pragma once

#include <QElapsedTimer>

#include <string>

namespace serialglow {

/// Shows on standard error how far a long job has come, and removes its bar at the end.
class ProgressBar {
public:
    /// What to do if standard error is no terminal.
    enum class InLogs : std::uint8_t { Nothing, LineEveryTenSeconds };

    /// `activity` is a word such as "Marking".
    ProgressBar(std::string activity, InLogs inLogs) : activity_(std::move(activity)), inLogs_(inLogs) {}
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(int done, int count);

private:
    std::string activity_;
    InLogs inLogs_;
    QElapsedTimer sinceLine_;
};

} // namespace serialglow
