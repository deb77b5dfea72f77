#pragma once

#include <QString>

namespace serialglow {

/// A message for the user that is not a warning from the display. It replaces the last notice on its topic,
/// so that an error disappears with its cause.
struct Notice {
    enum class Topic : std::uint8_t {
        Request, ///< The last thing that the user asked for.
        Link,
        Program,
        Scenario,
        Recording,
        Preferences,
        Check,
    };
    enum class Kind : std::uint8_t {
        Error,
        Success, ///< A verdict, which stays in view.
        Info,    ///< It is shown only for a moment.
    };

    Topic topic = Topic::Request;
    /// It may contain any character. An empty text withdraws the last notice on the topic.
    QString text{};
    Kind kind = Kind::Error;
};

} // namespace serialglow
