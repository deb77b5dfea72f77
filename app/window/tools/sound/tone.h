#pragma once

#include <memory>

namespace serialglow {

class Tone {
public:
    virtual ~Tone() = default;
    virtual void setSounding(bool sounding) = 0;
};

/// Null on a machine without audio, or in a build without Qt Multimedia. CMake picks a file in tone/.
std::unique_ptr<Tone> openTone();

} // namespace serialglow
