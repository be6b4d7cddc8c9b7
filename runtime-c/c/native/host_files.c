/* Files on disk. A new content is written beside the file and then takes its name, so no one ever sees half of it. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../heap.h"
#include "../host.h"

enum { FIRST_READ = 4 << 10, MOST_LINKS = 40, ANYONE_READS_AND_WRITES = 0666, PERMISSIONS = 07777 };

static const char *reason(int error) { return error ? strerror(error) : NULL; }

bool mrt_host_has_file(const char *path)
{
    struct stat found;
    return stat(path, &found) == 0 && !S_ISDIR(found.st_mode);
}

static int read_all(int from, mrt_file *file)
{
    struct stat found;
    if (fstat(from, &found) == 0 && found.st_size > MRT_LARGEST_FILE)
        file->length = MRT_LARGEST_FILE + 1;
    while (file->length <= MRT_LARGEST_FILE) {
        if (file->length == file->size) {
            size_t size = file->size < MRT_LARGEST_FILE ? (file->size ? 2 * file->size : FIRST_READ) : file->size + 1;
            file->bytes = mrt_reallocate(file->bytes, file->size, size);
            file->size = size;
        }
        ssize_t count = read(from, file->bytes + file->length, file->size - file->length);
        if (count == 0 || (count < 0 && errno != EINTR))
            return count == 0 ? 0 : errno;
        file->length += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

const char *mrt_host_read_file(const char *path, mrt_file *file)
{
    int from = open(path, O_RDONLY | O_CLOEXEC);
    if (from < 0)
        return reason(errno);
    int error = read_all(from, file);
    close(from);
    return reason(error);
}

static int write_all(int to, mrt_text text)
{
    for (size_t done = 0; done < text.length;) {
        ssize_t count = write(to, text.bytes + done, text.length - done);
        if (count < 0 && errno != EINTR)
            return errno;
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

/* The length of a path up to and with its last slash. */
static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* Unlike realpath, it also follows a link to a file that is not there yet. */
static int follow_links(char path[static PATH_MAX])
{
    char target[PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++) {
        ssize_t length = readlink(path, target, sizeof target);
        if (length < 0)
            return 0;
        int kept = target[0] == '/' ? 0 : folder_length(path);
        if (kept + length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(path + kept, target, (size_t)length);
        path[kept + length] = '\0';
    }
    return ELOOP;
}

static int create_beside(const char *path, char temporary[static PATH_MAX], mode_t mode)
{
    for (unsigned attempt = 0;; attempt++) {
        int length = snprintf(temporary, PATH_MAX, "%.*s.matrel-%d-%u", folder_length(path), path, getpid(), attempt);
        if (length >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return -1;
        }
        int file = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (file >= 0 || errno != EEXIST)
            return file;
    }
}

/* `old` is NULL for a new file. */
static int replace(const char *path, const struct stat *old, mrt_text text)
{
    char temporary[PATH_MAX];
    int file = create_beside(path, temporary, old ? old->st_mode & PERMISSIONS : ANYONE_READS_AND_WRITES);
    if (file < 0)
        return errno;
    int error = write_all(file, text);
    /* Some file systems have no permissions to keep. */
    if (old)
        fchmod(file, old->st_mode & PERMISSIONS);
    if (!error && fsync(file) != 0 && errno != EINVAL)
        error = errno;
    if ((close(file) != 0 && !error) || (!error && rename(temporary, path) != 0))
        error = errno;
    if (error)
        unlink(temporary);
    return error;
}

/* A Ctrl-C waits, so that it leaves no temporary file. */
static int replace_undisturbed(const char *path, const struct stat *old, mrt_text text)
{
    sigset_t all, earlier;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &earlier);
    int error = replace(path, old, text);
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    return error;
}

const char *mrt_host_write_file(const char *path, mrt_text text)
{
    /* This changes nothing, but fails for a folder and for a file that may not be written. */
    int file = open(path, O_WRONLY | O_CLOEXEC), error = errno;
    if (file < 0 && (error != ENOENT || !*path))
        return reason(error);
    struct stat old;
    if (file >= 0) {
        error = fstat(file, &old) != 0 ? errno : S_ISREG(old.st_mode) ? 0 : write_all(file, text);
        close(file);
        if (error || !S_ISREG(old.st_mode))
            return reason(error);
    }
    char target[PATH_MAX];
    snprintf(target, sizeof target, "%s", path);
    error = follow_links(target);
    return reason(error ? error : replace_undisturbed(target, file >= 0 ? &old : NULL, text));
}
