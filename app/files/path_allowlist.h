#pragma once

#include <QMultiHash>
#include <QStringList>

namespace serialglow {

/// The headers in a class's folder that do not belong to one submission. Copying this object is cheap.
class SharedHeaders {
public:
    SharedHeaders() = default;
    SharedHeaders(const QString& folder, const QStringList& names);

    /// The real name of the header with this name in any letter case. Empty if there is none.
    QString find(const QString& name) const;
    /// `realPath` must not contain symbolic links.
    bool contains(const QString& realPath) const;

private:
    QString realFolder_;
    QMultiHash<QString, QString> names_; // The key is the result of `foldedName`.
};

/// The files that may be read when building somebody else's program. A link is judged by its target.
class PathAllowlist {
public:
    /// Allows every file.
    PathAllowlist() = default;
    /// Allows these files, everything in these folders, and the shared headers.
    explicit PathAllowlist(const QStringList& places, SharedHeaders shared = {});

    bool isActive() const { return isActive_; }
    bool allows(const QString& path) const;
    /// The names of the allowed files and folders that are directly in `folder`.
    QStringList namesIn(const QString& folder) const;
    const SharedHeaders& sharedHeaders() const { return shared_; }

private:
    bool isActive_ = false;
    QStringList places_;
    QStringList realPlaces_;
    SharedHeaders shared_;
};

/// Returns the same text for all spellings that Windows and macOS treat as one name.
QString foldedName(const QString& name);

} // namespace serialglow
