#pragma once

#include <QMultiHash>
#include <QStringList>

namespace serialglow {

/// The headers in a class's folder that belong to no one submission. A copy costs nothing.
class SharedHeaders {
public:
    SharedHeaders() = default;
    SharedHeaders(const QString& folder, const QStringList& names);

    /// The name of one that is spelt so in any letter case, or else an empty text.
    QString find(const QString& name) const;
    /// `realPath` has no links in it.
    bool contains(const QString& realPath) const;

private:
    QString realFolder_;
    QMultiHash<QString, QString> names_; // By their folded names.
};

/// What may be read for a program that somebody else wrote. Links count as what they lead to.
class PathAllowlist {
public:
    /// Keeps nothing out.
    PathAllowlist() = default;
    /// These files, all that is in these folders, and the shared headers.
    explicit PathAllowlist(const QStringList& places, SharedHeaders shared = {});

    bool isActive() const { return isActive_; }
    bool allows(const QString& path) const;
    /// Those of its places that lie directly in `folder`.
    QStringList namesIn(const QString& folder) const;
    const SharedHeaders& sharedHeaders() const { return shared_; }

private:
    bool isActive_ = false;
    QStringList places_;
    QStringList realPlaces_;
    SharedHeaders shared_;
};

/// The same for all spellings that Windows and macOS take for one name.
QString foldedName(const QString& name);

} // namespace serialglow
