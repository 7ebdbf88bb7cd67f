# Empty unless the build has the thread sanitizer. ramify-cli needs it too, as the tests run it.
thread_order = declare_dependency()
wrappers = static_library('thread-order', 'thread-order.c', dependencies: glib, build_by_default: false)
if get_option('b_sanitize') == 'thread'
  wrapped = ['g_mutex_lock', 'g_mutex_unlock', 'g_cond_wait', 'g_atomic_rc_box_release_full',
             'g_thread_pool_new', 'g_thread_pool_push', 'g_thread_pool_free', 'g_idle_add_full']
  thread_order = declare_dependency(link_whole: wrappers, link_args: '-Wl,--wrap=' + ',--wrap='.join(wrapped))
endif
