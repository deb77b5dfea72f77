#pragma once

#include <QString>

namespace serialglow {

/// Something that the user should know and that is no warning of the display. It takes the place of the last
/// one on its topic, so that no error outlives its cause.
struct Notice {
    enum class Topic : std::uint8_t {
        Request, ///< The last thing that the user asked for.
        Link,
        Program,
        Scenario,
        Recording,
        Preferences,
    };
    enum class Kind : std::uint8_t {
        Error,
        Success, ///< A verdict, which is worth keeping in view.
        Info,    ///< It is of interest only for a moment.
    };

    Topic topic = Topic::Request;
    QString text{}; ///< It may hold any character. Empty where there is nothing more to say on the topic.
    Kind kind = Kind::Error;
};

} // namespace serialglow
