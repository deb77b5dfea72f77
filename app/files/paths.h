#pragma once

#include "app/files/path_allowlist.h"

#include <QHash>

namespace serialglow {

/// Finds files as Windows would, where the paths in students' files were written: in any letter case, and
/// with backslashes. It remembers the folders that it has listed.
class PathFinder {
public:
    /// It finds nothing beyond `allowlist`.
    explicit PathFinder(PathAllowlist allowlist = {}) : allowlist_(std::move(allowlist)) {}

    const PathAllowlist& allowlist() const { return allowlist_; }
    /// Whether it is a regular file within the fence.
    bool isReadable(const QString& path);
    /// The links that it has not followed for that reason.
    const QStringList& linksLeadingOut() const { return linksLeadingOut_; }
    /// The names of those that it has found.
    const QStringList& sharedHeadersRead() const { return sharedHeadersRead_; }
    const QStringList& namesIn(const QString& folder);
    void forgetListings();

    /// Each gives a regular file, or else an empty text.
    QString resolve(const QString& folder, const QString& relativePath);
    /// For a path from another machine: the longest end of it that is found in `folder` or just above it.
    QString byItsEnd(const QString& folder, const QString& foreignPath);
    /// The nearest file of that name anywhere below `folder`.
    QString below(const QString& folder, const QString& path);

    struct Tree {
        QStringList files; ///< The nearest first.
        bool isCutShort = false;
    };
    static constexpr int mostEntries = 5000;
    /// Without hidden files, and without following links to folders.
    const Tree& treeOf(const QString& folder);

private:
    PathAllowlist allowlist_;
    QStringList linksLeadingOut_;
    QStringList sharedHeadersRead_;
    QHash<QString, QStringList> names_;
    QHash<QString, Tree> trees_;
};

bool isNewer(const QString& path, const QString& other);
/// In lower case: the name without its suffix.
QString stemOf(const QString& path);
/// In lower case, and without its dot.
QString suffixOf(const QString& path);

} // namespace serialglow
