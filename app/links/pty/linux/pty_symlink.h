#pragma once

#include <QLockFile>
#include <QString>

#include <memory>

namespace serialglow::os {

/// A symbolic link that gives a pty a stable name. A lock file beside it shows whether its emulator still
/// runs. The link's target cannot show that, because pty numbers are reused at once.
class PtySymlink {
public:
    /// An empty `path` takes the first free default name. Throws LinkError.
    PtySymlink(const QString& path, QString target);
    ~PtySymlink();
    PtySymlink(const PtySymlink&) = delete;
    PtySymlink& operator=(const PtySymlink&) = delete;

    const QString& path() const { return path_; }
    /// An empty `target` removes the link but keeps the lock on its name. Throws LinkError.
    void pointAt(const QString& target);

private:
    /// Returns the reason if the name is taken.
    QString claim(const QString& path);
    void remove();

    QString target_;
    QString path_;
    std::unique_ptr<QLockFile> lock_;
};

} // namespace serialglow::os
