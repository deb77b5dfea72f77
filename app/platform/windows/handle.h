#pragma once

#include <QString>
#include <qt_windows.h>

#include <memory>

namespace serialglow::os {

struct HandleCloser {
    void operator()(HANDLE handle) const { ::CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, HandleCloser>;

/// Valid for as long as `text` is.
inline const wchar_t* wide(const QString& text) {
    return reinterpret_cast<const wchar_t*>(text.utf16());
}

} // namespace serialglow::os
