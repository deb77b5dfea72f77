#pragma once

#include "core/capture/log_line.h"

#include <map>

namespace serialglow::capture {

/// Reads what strace prints. Each file descriptor is a channel, and what was written to it is its TX side.
class StraceReader {
public:
    static bool recognises(std::string_view wholeText);

    /// The caller has filled in the number and the text of `line`.
    void read(LogLine& line);

private:
    struct File {
        std::string path;
        bool isConfigured = false; ///< The program has applied terminal settings to it.
    };

    struct Unfinished {
        std::string_view name;
        std::string_view arguments;
        std::optional<Timestamp> timestamp;
    };

    std::optional<Timestamp> takeTime(std::string_view& text);
    void readCall(std::string_view name, std::string_view arguments, std::string_view ending, LogLine& line);
    static void readTransfer(std::string_view arguments, std::string_view ending, LogLine& line);

    std::map<std::int64_t, File> files_;
    std::map<std::string_view, Unfinished> unfinished_; // The key is the process id.
    Duration sum_{};
};

} // namespace serialglow::capture
