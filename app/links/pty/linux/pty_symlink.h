#pragma once

#include <QLockFile>
#include <QString>

#include <memory>

namespace serialglow::os {

/// The stable name of a pty. A lock file beside it tells a running emulator's link from a stale one, which
/// the target cannot: pty numbers are reused at once.
class PtySymlink {
public:
    /// An empty `path` takes the first free default name. Throws LinkError.
    PtySymlink(const QString& path, QString target);
    ~PtySymlink();
    PtySymlink(const PtySymlink&) = delete;
    PtySymlink& operator=(const PtySymlink&) = delete;

    const QString& path() const { return path_; }
    /// With an empty `target` the link goes, and the name stays ours. Throws LinkError.
    void pointAt(const QString& target);

private:
    /// Gives the reason if the name is taken.
    QString claim(const QString& path);
    void remove();

    QString target_;
    QString path_;
    std::unique_ptr<QLockFile> lock_;
};

} // namespace serialglow::os
