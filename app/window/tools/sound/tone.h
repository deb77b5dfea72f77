#pragma once

#include <memory>

namespace serialglow {

class Tone {
public:
    virtual ~Tone() = default;
    virtual void setSounding(bool sounding) = 0;
};

/// Null on a machine without audio, or in a build without Qt Multimedia. The tone is in a library
/// of its own, tone_module.cpp, so that a window which never sounds does not load Qt Multimedia.
std::unique_ptr<Tone> openTone();

} // namespace serialglow
