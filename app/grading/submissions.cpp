#include "app/grading/submissions.h"

#include "app/files/file_kinds.h"
#include "app/files/paths.h"
#include "app/files/text_file.h"

#include <QDir>
#include <QRegularExpression>

#include <algorithm>
#include <filesystem>
#include <map>

namespace serialglow {
namespace {

constexpr int mostEntries = 50'000;

/// What file managers and archivers leave behind.
bool isClutter(const QString& name) {
    static const QStringList clutter{"__MACOSX", "Thumbs.db", "desktop.ini"};
    return name.startsWith('.') || name.startsWith("~$") || clutter.contains(name, Qt::CaseInsensitive);
}

/// macOS stores an accent apart from its letter.
QString nameOf(const QFileInfo& entry) {
    static const QRegularExpression extension(R"((\.eep\.hex|\.tar\.\w+|\.[^.]*)\z)",
                                              QRegularExpression::CaseInsensitiveOption);
    QString name = entry.fileName().normalized(QString::NormalizationForm_C);
    return entry.isDir() ? name : name.remove(extension);
}

/// Alphabetical, without regard to letter case or accents, and the same in every locale.
QString sortKeyOf(const QString& name) {
    static const QRegularExpression accents(R"(\p{Mn})");
    return name.normalized(QString::NormalizationForm_KD).remove(accents).toCaseFolded();
}

/// The source says what the student wrote; a built file may be old.
std::tuple<FileKind, qsizetype, QString> preferenceOf(const QString& path) {
    static const QStringList forms{"elf", "hex", "ihex", "obj", "zip"};
    const qsizetype form = forms.indexOf(suffixOf(path));
    return {kindOf(path), form < 0 ? forms.size() : form, path};
}

/// anna.asm and ANNA.HEX are one student's. anna.hex and Anna.hex are not.
bool belongTogether(const Submission& a, const Submission& b) {
    const auto formOf = [](const QString& path) {
        return std::pair(kindOf(path), kindOf(path) == FileKind::Folder ? QString() : suffixOf(path));
    };
    return std::ranges::none_of(
        a.paths, [&](const QString& path) { return std::ranges::count(b.paths, formOf(path), formOf) > 0; });
}

/// Qt's own listing leaves out the names that are not UTF-8, as from an old zip, and their owners would
/// vanish.
QStringList entriesOf(const QDir& folder) {
    QStringList names;
    for (const auto& entry : std::filesystem::directory_iterator(folder.filesystemPath())) {
        if (names.size() == mostEntries)
            throw InputError("the folder holds more than the limit of 50,000 files and folders");
        const std::u8string name = entry.path().filename().u8string();
        names << QString::fromStdString(decodedText(std::string(name.begin(), name.end())));
    }
    return names;
}

std::vector<Submission> grouped(const QDir& folder, const QStringList& notSubmissions) {
    std::map<std::pair<QString, QString>, Submission> byName;
    for (const QString& fileName : entriesOf(folder)) {
        const QFileInfo entry(folder, fileName);
        if (isClutter(entry.fileName()) ||
            (!entry.isSymLink() && notSubmissions.contains(entry.canonicalFilePath())))
            continue;
        const QString name = nameOf(entry);
        Submission& submission = byName[{name.toCaseFolded(), name}];
        submission.name = name;
        submission.paths << entry.filePath();
    }
    std::vector<Submission> all;
    for (auto& [key, submission] : byName) {
        if (!all.empty() && all.back().name.toCaseFolded() == key.first &&
            belongTogether(all.back(), submission))
            all.back().paths << submission.paths;
        else
            all.push_back(std::move(submission));
    }
    return all;
}

bool isHeader(const QString& path) {
    const QFileInfo file(path);
    return (suffixOf(path) == "h" || suffixOf(path) == "inc") && file.isFile() && !file.isSymLink();
}

/// Empty if it may be read.
QString objectionTo(const QFileInfo& entry, const QDir& folder) {
    const QString real = entry.canonicalFilePath();
    if (entry.isSymLink() &&
        (!PathAllowlist({folder.path()}).allows(entry.filePath()) || real == folder.canonicalPath()))
        return entry.fileName() +
               (real.isEmpty() ? " is a symbolic link that leads nowhere"
                               : " is a symbolic link that leads outside the folder, so it is not followed");
    // A hidden folder may be where the files are kept. Anything else there is somebody's work.
    if (const QString owner = QDir(folder.canonicalPath()).relativeFilePath(real).section('/', 0, 0);
        entry.isSymLink() && !isClutter(owner) && nameOf(QFileInfo(folder, owner)) != nameOf(entry))
        return entry.fileName() + " is a symbolic link to " + owner +
               ", which is not part of this submission, so it is not followed";
    if (!entry.exists())
        return entry.fileName() + " cannot be opened, as its name is not in UTF-8; rename it";
    return entry.isFile() || entry.isDir() ? QString() : entry.fileName() + " is not a regular file";
}

void dropUnusablePaths(Submission& submission, const QDir& folder) {
    std::ranges::sort(submission.paths, {}, preferenceOf);
    submission.name = nameOf(QFileInfo(submission.paths.first()));
    submission.paths.removeIf([&](const QString& path) {
        const QFileInfo entry(path);
        const QString objection = objectionTo(entry, folder);
        if (!objection.isEmpty())
            submission.remarks << objection;
        else if (entry.isSymLink())
            submission.remarks
                << entry.fileName() + " is a link to " +
                       QDir(folder.canonicalPath()).relativeFilePath(entry.canonicalFilePath());
        return !objection.isEmpty();
    });
    if (!submission.paths.isEmpty() && suffixOf(submission.paths.first()) == "zip" &&
        kindOf(submission.paths.first()) != FileKind::Folder)
        submission.remarks << "Unpack it into a folder of the same name";
    if (submission.paths.isEmpty())
        submission.problem = std::exchange(submission.remarks, {}).join(". ");
}

} // namespace

std::vector<Submission> submissionsIn(const QString& folder, const QStringList& notSubmissions) {
    const QFileInfo place(folder);
    const auto error = [&](const char* message) { return InputError(located(folder, InputError(message))); };
    if (!place.isDir())
        throw error(!place.exists() ? "there is no such folder"
                    : suffixOf(folder) == "zip"
                        ? "unpack this archive, and give its folder"
                        : "this is a file, not a folder of submissions; to mark one, use test --firmware");
    if (!place.isReadable() || !place.isExecutable())
        throw error("this folder may not be read");
    const QDir root(QDir(folder).absolutePath());
    QStringList passedOver;
    for (const QString& path : notSubmissions)
        passedOver << QFileInfo(path).canonicalFilePath();
    passedOver.removeAll(QString());
    std::vector<Submission> all = grouped(root, passedOver);
    if (all.empty())
        throw error("this folder holds no submissions");
    QStringList headers;
    for (Submission& submission : all) {
        dropUnusablePaths(submission, root);
        // anna.h beside anna.c is Anna's.
        for (const QString& path :
             std::ranges::all_of(submission.paths, isHeader) ? submission.paths : QStringList())
            headers << QFileInfo(path).fileName();
    }
    const SharedHeaders shared(root.path(), headers);
    for (Submission& submission : all)
        submission.headers = shared;
    std::ranges::sort(all, {},
                      [](const Submission& each) { return std::pair(sortKeyOf(each.name), each.name); });
    return all;
}

} // namespace serialglow
