#pragma once

#include <QDateTime>
#include <QMap>
#include <QStringList>

namespace serialglow {

/// The state of the files that a program came from, and of those that it would have used had they been there.
class FileStamps {
public:
    /// With false it notes nothing, for a program that nobody will watch: a stamp can cost a folder's
    /// listing.
    explicit FileStamps(bool isKept) : isKept_(isKept) {}
    FileStamps() = default;

    /// Comes before the file is read. Its name counts in any letter case.
    void add(const QString& path);
    /// Likewise for all the built programs that this folder has, or will have.
    void addBuiltIn(const QString& folder);
    void clear() { stamps_.clear(); }
    /// Those of the same files, as they are now.
    FileStamps renewed() const;
    bool haveChanged() const { return renewed() != *this; }
    bool operator==(const FileStamps&) const = default;
    /// The files that exist, and their folders, or the nearest ones above that exist.
    QStringList pathsToWatch() const;

private:
    using Stamps = QMap<QString, std::pair<QDateTime, qint64>>;

    static Stamps stampsOf(const QString& path);

    bool isKept_ = true;
    QMap<QString, Stamps> stamps_; ///< A path that ends in a slash stands for built programs.
};

} // namespace serialglow
